import threading

import pytest

from trustclq.ui.server.turnstile import Turnstile


def enter_in_thread(turnstile):
    entered = threading.Event()

    def enter():
        with turnstile.turn():
            entered.set()

    threading.Thread(target=enter, daemon=True).start()
    return entered


def test_a_page_waits_for_the_one_before_it():
    turnstile = Turnstile(patience=60)
    with turnstile.turn():
        entered = enter_in_thread(turnstile)
        assert not entered.wait(0.05)
    assert entered.wait(30)


def test_a_slow_page_holds_nobody_up_for_long():
    turnstile = Turnstile(patience=0.01)
    with turnstile.turn():
        assert enter_in_thread(turnstile).wait(30)


def test_a_page_that_fails_gives_up_its_turn():
    turnstile = Turnstile(patience=60)
    with pytest.raises(KeyError), turnstile.turn():
        raise KeyError
    assert enter_in_thread(turnstile).wait(30)


def test_a_part_of_a_page_goes_on_in_the_turn_of_that_page():
    turnstile = Turnstile(patience=60)
    with turnstile.turn():
        entered = enter_in_thread(turnstile)
        with turnstile.turn():
            assert not entered.wait(0.05)
        assert not entered.wait(0.05)
    assert entered.wait(30)
