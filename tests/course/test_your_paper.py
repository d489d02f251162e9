"""Notebook 8 with a reader's own station, and the Word file that it saves. nbval runs it as it is."""

import re
import shutil

import docx
import jupytext
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT, SOURCES, run_notebook, synthetic
from PIL import Image
from pytest import approx
from scipy import stats

import solarnb as snb
from solarnb import plots
from solarnb.draft import Draft
from solarnb.models.forms import FORMS
from solarnb.models.pulling import with_seasons

pytestmark = pytest.mark.filterwarnings("ignore::solarnb.SolarWarning")

NOTEBOOK = (SOURCES / "08_your_paper.py").read_text(encoding="utf-8")
EXAMPLES = [re.sub(r"(?m)^# ", "", code) for code in re.findall(r"# ```python\n(.*?)# ```", NOTEBOOK, re.DOTALL)]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(station, until="Explore", **lines):
    return run_notebook("08", until, station=station, **lines)


def opened(folder):
    """The Word file's paragraphs as one text, and its tables under the names of their CSV files."""
    document = docx.Document(folder / "draft.docx")
    names = [file.stem.split("_", 2)[2] for file in sorted(folder.glob("table_*.csv"))]
    tables = {}
    for name, table in zip(names, document.tables, strict=True):
        head, *body = [[cell.text.replace("−", "-") for cell in row.cells] for row in table.rows]
        tables[name] = pd.DataFrame(body, columns=head).set_index(head[0])
    return "\n".join(paragraph.text for paragraph in document.paragraphs), tables


@pytest.fixture
def paper(monkeypatch):
    """A station's saved draft. Drawing at 300 dots per inch is slow, so only the test of saving does it."""
    monkeypatch.setattr("solarnb.draft._figure", lambda *_: None)
    return lambda station, **lines: opened(run(station, SAVE=True, **lines)["folder"])


def days_of(data, name, rows=slice(None)):
    days = pd.read_csv(data / "world" / f"{name}.csv", index_col="date", parse_dates=True)
    return days.drop(columns="humidity").loc[rows]


def test_the_numbers_for_days_are_scipys_and_allow_for_whole_years(data, paper):
    station = snb.Station(days_of(data, "ch_basel_binningen", slice("2000", "2003")), 47.53)
    text, tables = paper(station)
    same = station.usable.drop(columns="rain").notna().all(axis=1)
    s, k, h0 = station.relative_sunshine[same], station.clearness[same], station.geometry["h0"][same]
    assert f"compared on {same.sum():,} days" in text
    assert set(tables["scores"]["Input"]) == {"sunshine", "temperature", "cloud"}

    line = stats.linregress(s, k)
    slopes, unseen, biases = [], [], []
    fao_errors = (0.25 + 0.5 * s - k) * h0
    for year in range(2000, 2004):
        out = s.index.year == year
        refit = stats.linregress(s[~out], k[~out])
        slopes.append(refit.slope)
        unseen.extend(((refit.intercept + refit.slope * s - k) * h0)[out])
        biases.append(fao_errors[~out].mean())
    # Tukey's way to the jackknife: the plain standard error of the mean of the pseudo-values.
    error = stats.sem(4 * line.slope - 3 * np.array(slopes))
    slope = tables["coefficients"].loc["Ångström–Prescott, fitted"].iloc[1].drop("Term").astype(float)
    assert slope["Standard error"] == approx(error, abs=5e-5)
    low = line.slope - 3.182 * error  # Student's t for 3 degrees of freedom, from a printed table
    assert list(slope[["Coefficient", "95 % low", "R²"]]) == approx([line.slope, low, line.rvalue**2], abs=5e-4)

    scores = tables["scores"].drop(columns=["Input", "Biased"]).astype(float)
    assert scores.at["Ångström–Prescott, fitted", "CV RMSE"] == approx(np.sqrt(np.mean(np.square(unseen))), abs=0.005)
    t = abs(fao_errors.mean()) / stats.sem(3 * np.array(biases))
    assert list(scores.loc["FAO-56", ["MBE", "t-stat"]]) == approx([fao_errors.mean(), t], abs=0.005)
    assert scores.at["FAO-56", "MBE (%)"] == approx(100 * fao_errors.sum() / (k * h0).sum(), abs=0.05)
    assert float(tables["estimates"].at["Recorded", "Year"]) == approx((k * h0).mean(), abs=0.1)


def test_the_typed_example_gives_biratnagars_line_and_the_papers_t(paper):
    made = {"np": np, "pd": pd, "snb": snb}
    exec(EXAMPLES[1], made)
    station = made["station"]
    text, tables = paper(station)
    line = tables["coefficients"].loc["Ångström–Prescott, fitted", "Coefficient"].astype(float)
    assert list(line) == approx([0.29, 0.56], abs=0.02)  # Shrestha et al., Table 2, with another H0
    fao = (0.25 + 0.5 * station.relative_sunshine) * station.geometry["h0"]
    t = abs(stats.ttest_rel(fao, station.usable["radiation"]).statistic)
    assert float(tables["scores"].at["FAO-56", "t-stat"]) == approx(t, abs=0.005)
    assert "exceeds 2.20" in text and "from which years" in text and "only straight lines" in text
    with pytest.raises(ValueError, match="multiply it by 3.6"):
        run(snb.Station(station.data.assign(radiation=made["kwh"]), station.latitude))


def test_a_short_run_of_radiation_in_kwh_is_refused_too():
    days = synthetic(400)
    days["radiation"] = days["radiation"].iloc[60:90] / 3.6
    with pytest.raises(ValueError, match="multiply it by 3.6"):
        run(snb.Station(days, 24))


def test_the_draft_scores_its_long_term_estimate_and_says_how_that_was_fitted(data, paper):
    station = snb.Station(days_of(data, "ch_sion").iloc[:1500], 46.22)
    text, tables = paper(station)
    errors = snb.estimate(station)["radiation"] - station.usable["radiation"]
    assert f"an RMSE of {np.sqrt((errors**2).mean()):.2f} MJ" in text
    first = tables["equations"].iloc[0]
    assert "cos θ" in first["Equation"] and first["Source"].startswith("Least squares in H")


FITTED = {"data", "models", "coefficients", "estimates", "scores", "equations", "long_term"}


@pytest.mark.parametrize(
    "name, latitude, radiation, step, lacks, said, unsaid",
    [
        ("br_brasilia", -15.79, None, "monthly", set(), ["15.79° S", "averaged by itself"], ["from which years"]),
        ("es_cordoba", 37.86, None, "days", set(), ["Hargreaves, G. H."], ["Prescott", "sunshine duration"]),
        ("de_mannheim", 49.51, slice(60, 90), "days", {"coefficients"}, ["Bayesian", "too short"], ["least squares"]),
        ("es_cordoba", 37.86, slice(0), "days", {"coefficients", "scores"}, ["r is the", "μ is"], ["RMSE", "Bayesian"]),
    ],
)
def test_a_draft_says_only_what_was_done(data, paper, name, latitude, radiation, step, lacks, said, unsaid):
    days = days_of(data, name).iloc[:800]
    if radiation:
        days["radiation"] = days["radiation"].iloc[radiation]
    station = snb.Station(days, latitude, name, warnings=["A doubt about encoding."])
    station = station.monthly() if step == "monthly" else station
    text, tables = paper(station)
    assert set(tables) == FITTED - lacks
    assert [words for words in [*said, f"version {snb.__version__}"] if words not in text] == []
    everything = text + "".join(table.to_csv() for table in tables.values())
    assert [words for words in [*unsaid, "Hong Kong", "otebook", "encoding", "fao56"] if words in everything] == []
    assert not re.search(r"\bnan\b", everything, re.IGNORECASE)
    year = snb.estimate(station).attrs["yearly_mean"]
    assert list(tables["long_term"].loc["Year"].astype(float))[:3] == approx(list(year.values()), abs=0.05)


def test_the_methods_count_the_days_left_out_of_monthly_means_and_own_up_to_overruling(paper):
    days = synthetic(400)
    days.iloc[[5, 50, 200], days.columns.get_loc("sunshine")] = 20
    text, _ = paper(snb.Station(days, 24).trusting("radiation", "2001-03-01", "2001-04-30").monthly())
    assert "3 of sunshine duration (more sunshine than the day length)" in text
    assert re.search("We overruled .* global radiation from 2001-03-01 to 2001-04-30", text)


def test_radiation_that_was_computed_from_sunshine_is_not_fitted(paper):
    text, tables = paper(snb.Station(synthetic(400, noise=0), 24))
    assert "was not used (400 days)" in text and "coefficients" not in tables


def test_a_papers_own_h0_is_not_credited_to_our_formula(paper):
    text, _ = paper(snb.example("karachi"))
    assert "values of its own" in text and "1367" not in text and "Cooper" not in text


def test_every_published_model_can_be_added_and_has_its_reference(paper):
    catalogue = snb.catalogue()
    text, tables = paper(snb.Station(synthetic(400), 24).monthly(), PUBLISHED=list(catalogue.index))
    assert list(tables["scores"].index[6:]) == list(catalogue["label"]) and catalogue["label"].is_unique
    assert "we corrected its sign" in tables["models"].at["Bahel et al., corrected", "Source"]
    references = text.partition("\nReferences\n")[2].splitlines()
    citation = r"([A-ZÅ]\w+|solarnb)(?: and \w+| et al\.| study| contributors)? \((\d{4}|n\.d\.|accepted \d{4})\)"
    cited = set(re.findall(citation, " ".join([text, *tables["models"]["Source"]])))
    assert cited == {re.match(r"(\w+).*?\((.*?)\)", reference).groups() for reference in references}
    assert len(cited) == 17


def test_every_symbol_of_every_equation_is_defined():
    world = snb.world()
    forms = [*FORMS.values(), *(with_seasons(one.shape) for one in (*world.days, *world.months))]
    defined = set(pd.read_csv(ROOT / "solarnb/models/nomenclature.csv")["symbol"])
    for form in forms:
        equation = form.equation.partition(", for Feb")[0].replace("H0", "H₀")
        names = set(re.findall(r"[A-Za-zΔμθφ₀]+", equation))
        assert names - set(form.letters) - {"exp", "ln", "cos", "sin"} <= defined, form.name


def test_equations_are_written_with_their_sources_numbers():
    # Sarkar and Sifat (2016), Tables 4 and 10.
    seasons = "K = 0.1915 + 0.5077 s from February to September; K = -0.1174 + 0.8805 s from October to January"
    assert snb.published("sarkar-7").written() == seasons
    assert snb.published("sarkar-44").written() == "K = 0.1976 + 0.03139 ΔT - 0.000007117 P"


def test_saving_is_asked_for_and_overwrites_nothing(tmp_path):
    karachi = snb.example("karachi")
    karachi.name = "=ঢাকা 香港 کراچی $x^$ <b>&{a}\x07"
    run(karachi)
    assert not list(tmp_path.iterdir())
    earlier = tmp_path / "my_paper_1" / "draft.docx"
    earlier.parent.mkdir()
    earlier.write_text("mine", encoding="utf-8")
    run(karachi, SAVE=True)
    assert earlier.read_text(encoding="utf-8") == "mine"

    folder = tmp_path / "my_paper_2"
    text, tables = opened(folder)
    assert text.count(karachi.name[:-1]) == 2
    captions = [f"Table {number}" for number in range(1, 8)] + [f"Figure {number}" for number in range(1, 6)]
    assert re.findall(r"(?m)^(\w+ \d)\. ", text) == captions
    assert set((folder / "captions.txt").read_text(encoding="utf-8").splitlines()) < set(text.splitlines())
    assert len(docx.Document(folder / "draft.docx").inline_shapes) == 5
    assert [len(list(folder.glob(f"*.{kind}"))) for kind in ("csv", "pdf", "png")] == [8, 5, 5]
    assert pd.read_csv(folder / "table_1_data.csv", index_col=0, dtype=str).to_dict() == tables["data"].to_dict()
    assert b"/Type3" not in (folder / "figure_1_fit.pdf").read_bytes()
    for file in folder.glob("*.png"):
        with Image.open(file) as picture:
            assert picture.info["dpi"] == approx((300, 300), abs=0.1)
            assert picture.convert("RGB").convert("HSV").getextrema()[1] == (0, 0), "no colour"


def test_a_cell_that_is_run_twice_keeps_its_number_and_lines_differ_without_colour():
    draft = Draft("A title")
    frame = pd.DataFrame({"H": [1.0]})
    assert [draft.table(name, "A caption.", frame) for name in "aba"] == ["Table 1", "Table 2", "Table 1"]
    figure = plots.months("A finding", pd.DataFrame(np.ones((12, 6)), range(1, 13), list("abcdef")))
    draft.figure("a", "A caption.", figure)
    assert len({(line.get_linestyle(), line.get_marker()) for line in figure.legends[0].get_lines()}) == 6


@pytest.mark.parametrize("days, shown", [(400, "Mine"), (200, "Karachi")])
def test_the_sliders_show_the_readers_station_if_it_has_every_month(days, shown):
    made = run(snb.Station(synthetic(days), 24, "Mine"), until="Many stations")
    assert made["normals"].name == shown and "RMSE" in made["explorer"].text


def test_the_examples_that_read_files_run(tmp_path):
    synthetic(400).rename_axis("date").to_csv("my_station.csv")  # made with a = 0.22 and b = 0.52 at 24°
    shutil.copy("my_station.csv", "north.csv")
    shutil.copy("my_station.csv", "coast.csv")
    made = {"pd": pd, "snb": snb}
    exec(EXAMPLES[0] + EXAMPLES[2], made)
    assert made["station"].name == "Dhaka"
    assert list(made["fits"]["north.csv"].coefficients) == approx([0.22, 0.52], abs=0.03)


def test_each_link_to_a_section_lands_on_its_heading():
    links = re.findall(r"\]\((?:(\w+)\.ipynb)?#([^)]+)\)", NOTEBOOK)
    assert links
    for target, anchor in links:
        cells = jupytext.read(SOURCES / f"{target or '08_your_paper'}.py").cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        assert anchor in [heading.replace(" ", "-") for heading in re.findall(r"(?m)^#+ (.*)$", text)], target
