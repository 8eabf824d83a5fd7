import re
from statistics import median

from playwright.sync_api import expect

import trustclq
from tests.browser.actions import download_rows, fact, settle
from trustclq.studies import reproduce, sweep
from trustclq.studies.claims import agreement
from trustclq.ui.tradeoff import SCALES


def await_study(page):
    expect(page.locator(".answer")).to_be_visible()
    expect(page.get_by_role("button", name="(CSV)").first).to_be_enabled()
    settle(page)


def plotted(page, chart, name):
    traces = (
        page.locator(".js-plotly-plot")
        .nth(chart)
        .evaluate("plot => plot._fullData.map(({ name, y }) => [name, Array.from(y)])")
    )
    return dict(traces)[name]


def test_the_tradeoff_page_shows_the_librarys_sweep_and_opens_a_run(page, app):
    page.goto(f"{app}/tradeoff?graph=hamming8-4")
    await_study(page)
    runs = sweep("hamming8-4", SCALES[:9], 20)
    shown = download_rows(page, "Every run (CSV)")
    assert [int(row["attempts"]) for row in shown] == runs["attempts"].tolist()
    assert plotted(page, 0, "median") == runs.groupby("scale")["size"].median().tolist()
    hits = runs[runs["size"] == 16].groupby("scale").size()
    scale = hits[hits >= 18].index[0]
    expected = f"SCALE {scale:g} finds a clique of 16 in {hits[scale]} runs of 20"
    expect(page.locator(".answer")).to_contain_text(expected)

    for plot in page.locator(".js-plotly-plot").all():
        assert min(plot.locator(f".{axis}tick").count() for axis in "xy") >= 2

    dots = page.locator(".js-plotly-plot").first.locator(".trace:has(.point:nth-child(100)) .point")
    dots.nth(int(runs["size"].idxmin())).click(force=True)
    expect(page).to_have_url(re.compile(r"/\?graph=hamming8-4&scale=.*&seed="))
    scale, seed = map(float, re.search(r"scale=(.*)&seed=(\d+)", page.url).groups())
    (run,) = runs[(runs["scale"] == scale) & (runs["seed"] == seed)].itertuples()
    assert run.size == runs["size"].min()
    expect(fact(page, "Attempts")).to_have_text(f"{run.attempts:,}")


def test_a_stopped_study_keeps_its_rows(page, app):
    page.goto(f"{app}/tradeoff?graph=keller6")
    page.get_by_role("slider", name="Seeds for each SCALE").press("End")
    expect(page.get_by_text(re.compile(r"Running\. [1-9]\d* of 1,000 rows"))).to_be_visible()
    expect(page.get_by_role("button", name="Every run (CSV)")).to_be_disabled()
    page.get_by_role("button", name="Stop", exact=True).click()
    kept = re.search(r"\d+", page.get_by_text("Stopped early. Kept:").inner_text())[0]
    with page.expect_download() as started:
        page.get_by_role("button", name="Every run (CSV), partial").click()
    assert started.value.suggested_filename == f"sweep-runs-partial-{kept}-of-1000.csv"
    assert len(started.value.path().read_bytes().splitlines()) == int(kept) + 1


def test_the_tradeoff_page_opens_on_a_curve_that_rises(page, app):
    page.goto(f"{app}/tradeoff")
    await_study(page)
    medians = plotted(page, 0, "median")
    assert medians[-1] >= medians[0] + 2


def test_the_compare_page_agrees_with_the_library(page, app):
    page.goto(f"{app}/compare?graph=keller4")
    await_study(page)
    runs = download_rows(page, "Every run (CSV)")
    graph = trustclq.load("keller4")
    ours = [trustclq.solve(graph, scale=10, seed=seed) for seed in range(1, 6)]
    assert [int(run["size"]) for run in runs if run["method"] == "trustclq"] == [
        result.size for result in ours
    ]
    table = download_rows(page, "This table (CSV)")
    assert [row["method"] for row in table] == ["trustclq", "trustclq-plus", "ils", "lscc"]
    assert {row["best"] for row in table} == {"11"}
    assert plotted(page, 0, "TrustCLQ")[-1] == median(result.size for result in ours)
    assert plotted(page, 1, "TrustCLQ+")[-1] == 1


def test_the_paper_page_runs_what_is_at_hand_and_marks_the_rest(page, app, monkeypatch):
    monkeypatch.delenv("TRUSTCLQ_DATA", raising=False)
    page.goto(f"{app}/paper")
    rows = reproduce(1, runs=10)
    await_study(page)
    expect(page.locator(".answer")).to_have_text(agreement(rows))
    shown = download_rows(page, "This table (CSV)")
    assert [row["status"] for row in shown] == rows["status"].tolist()
    assert [int(row["largest"] or 0) for row in shown] == rows["largest"].fillna(0).tolist()
    expect(page.get_by_role("button", name=re.compile(r"Download \d+ graphs"))).to_be_visible()
    expect(page.locator(".badge")).to_have_text(["Not judged"] * 3)
