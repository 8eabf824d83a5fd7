import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trustclq.visuals.figures import figure, log_axis, time_axis


@pytest.mark.parametrize("axis", [log_axis, time_axis])
@given(start=st.floats(-5, 6), decades=st.floats(0, 8))
def test_a_logarithmic_axis_has_a_few_distinct_ticks_without_exponents(axis, start, decades):
    trace = go.Scatter(x=[10**start, 10 ** (start + decades)], y=[1, 2])
    labels = figure([trace], axis("x"), {}, 300).layout.xaxis.ticktext
    assert 2 <= len(set(labels)) == len(labels) <= 6
    assert not any("e" in label for label in labels)
