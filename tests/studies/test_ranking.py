import pandas as pd
import pytest

from trustclq.studies.ranking import verdict

SPREAD = (0.96, 0.98, 1, 1.02, 1.04)


def runs_of(**methods):
    """Each method has its sizes, and its median milliseconds to the best of them."""
    return pd.DataFrame(
        {"method": method, "size": size, "seconds_to_best": size and factor * time / 1000}
        for method, (sizes, time) in methods.items()
        for size, factor in zip(sizes, SPREAD, strict=False)
    )


@pytest.mark.parametrize(
    ("runs", "winner", "place"),
    [
        (
            runs_of(ils=([27] * 5, 3.4), lscc=([27] * 5, 3.7), trustclq=([25, 26] * 3, 40)),
            "No clear winner: ILS and LSCC+BMS reach 27 in every run, in similar times.",
            "TrustCLQ came 3rd of 3, with a median of 25.",
        ),
        (
            runs_of(trustclq=([27] * 5, 40), ils=([27] * 5, 4)),
            "ILS wins on time: it reaches 27 in 4 ms, and TrustCLQ in 40 ms.",
            "TrustCLQ came 2nd of 2: it reaches 27 too, but in 40 ms.",
        ),
        (
            runs_of(trustclq=([26] * 5, 40), mine=([23, 24] * 3, 1)),
            "TrustCLQ wins on size: it averages 26.0 vertices, and mine 23.4.",
            "TrustCLQ came 1st of 2, with a median of 26.",
        ),
        (
            runs_of(trustclq=([25, 26] * 3, 1), mine=([26, 25] * 3, 90)),
            "No clear winner: 5 seeds cannot tell mine and TrustCLQ apart.",
            "TrustCLQ came joint 1st of 2, with a median of 25.",
        ),
        (
            runs_of(trustclq=([20] * 3, 1), ils=([27] * 3, 1)),
            "It takes 4 seeds of each method to name a winner.",
            "",
        ),
        (runs_of(ils=([None] * 5, 1), mine=([None] * 5, 1)), "No method has given an answer.", ""),
    ],
)
def test_a_winner_is_named_only_when_the_seeds_support_it(runs, winner, place):
    assert verdict(runs) == (winner, place)
