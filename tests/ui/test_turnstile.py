import threading

import pytest

from trustclq.ui.server.turnstile import Turnstile


def enter_in_thread(turnstile, is_newcomer=False, act=lambda: None):
    entered = threading.Event()

    def enter():
        with turnstile.turn(is_newcomer):
            act()
            entered.set()

    threading.Thread(target=enter, daemon=True).start()
    return entered


def join_queue(turnstile, *arguments):
    last = turnstile._last
    entered = enter_in_thread(turnstile, *arguments)
    for _ in range(3000):
        if turnstile._last is not last:
            return entered
        entered.wait(0.01)
    pytest.fail("It never joined the queue.")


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


def test_a_move_waits_behind_one_newcomer_however_many_have_come():
    turnstile, order = Turnstile(patience=60, wait_at_door=60), []
    newcomer = True, lambda: order.append("newcomer")
    with turnstile.turn():
        pages = [join_queue(turnstile, *newcomer)]
        pages += [enter_in_thread(turnstile, *newcomer) for _ in range(5)]
        pages += [join_queue(turnstile, False, lambda: order.append("move"))]
    assert all(entered.wait(30) for entered in pages)
    assert order == ["newcomer", "move", *["newcomer"] * 5]


def test_nobody_is_kept_at_the_door_for_long():
    turnstile = Turnstile(patience=60, wait_at_door=0.01)
    with turnstile.turn():
        pages = [join_queue(turnstile, True) for _ in range(3)]
    assert all(entered.wait(30) for entered in pages)


def test_a_long_search_gives_way_until_the_queue_has_gone_through():
    turnstile = Turnstile(patience=60)
    search = threading.Thread(target=turnstile.give_way, args=(60,), daemon=True)
    with turnstile.turn():
        join_queue(turnstile)
        search.start()
        search.join(0.05)
        assert search.is_alive()
    search.join(30)
    assert not search.is_alive()
