from statistics import median_low

import trustclq
from trustclq.studies.scale_preview import SCALES, sample_scales, sufficient_sample
from trustclq.ui.solve.welcome import OPENING_SCALE
from trustclq.ui.state.visitor import FIRST_GRAPH
from trustclq.ui.widgets import controls


def test_a_sample_is_the_median_of_five_seeds():
    graph = trustclq.load(FIRST_GRAPH)
    samples = list(sample_scales(graph, independent_set=False))
    assert [sample.scale for sample in samples] == list(SCALES)
    for sample in samples:
        runs = [trustclq.solve(graph, scale=sample.scale, seed=seed) for seed in range(1, 6)]
        assert sample.size == median_low(run.size for run in runs)
        assert sample.attempts == median_low(run.attempts for run in runs)
    assert sufficient_sample(samples, best_known=25).scale == 1
    assert sufficient_sample(samples, best_known=26) is None


def test_a_sampling_that_is_stopped_yields_no_half_run():
    assert list(sample_scales(trustclq.load("keller4"), False, lambda: True)) == []


def test_on_the_first_screen_each_of_two_steps_of_the_slider_finds_more():
    graph, start = trustclq.load(FIRST_GRAPH), controls.SCALES.index(OPENING_SCALE)
    sizes = [trustclq.solve(graph, scale=it, seed=1).size for it in controls.SCALES[start:][:3]]
    assert sizes == [23, 24, 25]
