"""The drawings are correct to the angle. Angles are measured on the drawn page, against textbook relations."""

import numpy as np
import pytest

import solarnb as snb
from solarnb import plots
from solarnb.plots.canvas import Picture
from solarnb.plots.diagrams import earth_view, panel_view


def direction(line, start=0, end=1):
    """Degrees anticlockwise from the right, in the pixels of the finished figure."""
    line.figure.draw_without_rendering()
    points = line.get_transform().transform(line.get_xydata())
    dx, dy = points[end] - points[start]
    return np.degrees(np.arctan2(dy, dx))


@pytest.mark.parametrize("latitude, day, declination", [(40, 172, 23.45), (-35, 355, -23.45), (23.7, 81, 0)])
def test_the_axis_leans_by_the_declination_and_the_noon_sun_is_off_the_zenith_by_the_rest(latitude, day, declination):
    (cross, _, place, *_), show = earth_view(Picture().subplots())
    show(latitude, day)
    assert direction(cross, 1, 0) == pytest.approx(90 - declination, abs=0.01)  # the sun is at 0
    assert direction(place) - direction(cross, 4, 3) == pytest.approx(latitude)
    assert direction(place) == pytest.approx(latitude - declination, abs=0.01)


@pytest.mark.parametrize("latitude, day", [(52.1, 172), (30, 355), (10, 81)])
def test_the_sunset_lies_on_the_drawn_edge_of_the_night(latitude, day):
    ax = plots.hour_angle("", latitude, day).axes[0]
    night = ax.patches[1].get_path()
    sunset = snb.sunset_hour_angle(latitude, day)
    for angle, dark in ((sunset - 1, False), (sunset + 1, True)):
        point = np.cos(np.radians(latitude)) * np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        assert night.contains_point(point) == dark


@pytest.mark.parametrize(
    "latitude, azimuth, sun",  # at the equinox the noon sun is `latitude` from the zenith, towards the equator
    [(24, 180, 114), (-35, 0, 125), (-35, 180, 55), (50, 90, 90), (0, 180, 90)],
)
def test_the_panel_has_its_tilt_and_the_beam_comes_from_the_noon_sun(latitude, azimuth, sun):
    (_, _, _, _, beam, _, panel, _), show = panel_view(Picture().subplots())
    show(latitude, 40, azimuth, 0.2)
    assert direction(panel) == pytest.approx(40)
    assert direction(beam, 1, 0) == pytest.approx(sun)


def test_the_ground_brightens_with_the_albedo_and_a_flat_panel_does_not_see_it():
    (_, ground, _, reflected, *_), show = panel_view(Picture().subplots())
    show(24, 30, 180, 0.2)
    dull = ground.get_facecolor()[0]
    assert reflected.get_visible()
    show(24, 0, 180, 0.8)
    assert ground.get_facecolor()[0] > dull and not reflected.get_visible()


def test_alt_text_gives_the_finding_the_axes_and_the_legend_and_stays_text(monkeypatch):
    h = snb.example("karachi").data["radiation"]
    figure = plots.months('May is "best" <b>', {"line": h}, h)
    assert figure.alt == 'May is "best" <b>. A plot of Radiation (MJ/m²/day) against Month. It shows: line; measured.'
    assert "text/html" not in figure._repr_mimebundle_()[0]
    monkeypatch.setattr("solarnb.plots.canvas.running_cell", lambda: "a cell")
    assert 'alt="May is &quot;best&quot; &lt;b&gt;.' in figure._repr_mimebundle_()[0]["text/html"]


def test_a_month_between_two_gaps_is_still_drawn():
    h = snb.example("karachi").data["radiation"]
    whole, broken = plots.months("Gaps", {"whole": h, "broken": h.where(h.index == 6)}).axes[0].lines
    assert not whole.get_marker() and broken.get_marker()
