import numpy as np
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import solarnb as snb
from solarnb.sun.diffuse import CORRELATIONS
from solarnb.sun.geometry import MONTH_LENGTHS
from solarnb.sun.slices import SKIES
from solarnb.sun.tilt import usual_days


def climate(latitude, k=0.5):
    return k * snb.monthly_geometry(latitude, usual_days(latitude))["h0"]


@given(st.floats(-90, 90), st.floats(0.31, 0.69), st.sampled_from(SKIES), st.sampled_from(list(CORRELATIONS)))
def test_tilt_0_returns_the_horizontal(latitude, k, sky, diffuse):
    h = climate(latitude, k)
    np.testing.assert_allclose(snb.tilted(h, latitude, 0, sky=sky, diffuse=diffuse)["total"], h, atol=1e-9)


@given(st.floats(-90, 90), st.floats(0, 90), st.floats(0, 360), st.floats(0, 1), st.sampled_from(SKIES))
def test_any_surface_is_finite_and_east_mirrors_west(latitude, tilt, azimuth, albedo, sky):
    one, other = (snb.tilted(climate(latitude), latitude, tilt, a, albedo, sky=sky) for a in (azimuth, 360 - azimuth))
    assert (one >= 0).all(axis=None)
    assert one["total"].max() < 1412e-6 * 86400  # facing the sun, in space, all day
    np.testing.assert_allclose(one, other, atol=1e-8)


@pytest.mark.parametrize("latitude, tilt", [(23.7, 23.7), (45, 90), (5, 30), (-33.7, 40), (58, 60)])
def test_the_closed_form_of_datta_et_al_eqs_6_and_7(latitude, tilt):
    sun, h = snb.monthly_geometry(latitude, "klein"), climate(latitude)
    delta, sunset, beta = np.radians(sun["declination"]), np.radians(sun["sunset_hour_angle"]), np.radians(tilt)
    phi = np.radians(latitude)
    parallel = phi - np.sign(phi) * beta

    def day(phi, omega):
        return np.cos(phi) * np.cos(delta) * np.sin(omega) + omega * np.sin(phi) * np.sin(delta)

    r_b = day(parallel, np.minimum(sunset, np.arccos(-np.tan(parallel) * np.tan(delta)))) / day(phi, sunset)
    expected = h * (0.6 * r_b + 0.4 * (1 + np.cos(beta)) / 2 + 0.3 * (1 - np.cos(beta)) / 2)
    np.testing.assert_allclose(snb.tilted(h, latitude, tilt, albedo=0.3, diffuse=0.4 * h)["total"], expected, rtol=1e-3)


@pytest.mark.parametrize("latitude, tilt, azimuth", [(40, 90, 90), (-20, 35, 300), (24, 60, 0)])
@pytest.mark.parametrize("sky, model", [("klein-theilacker", "isotropic"), ("hay-davies", "haydavies")])
def test_against_pvlib_on_a_day_shaped_by_collares_pereira_and_rabl(latitude, tilt, azimuth, sky, model):
    march, h = snb.monthly_geometry(latitude, "klein").loc[3], climate(latitude, 0.6)
    phi, delta, sunset = np.radians([latitude, march["declination"], march["sunset_hour_angle"]])
    omega = np.linspace(-sunset, sunset, 2001)[1::2]
    zenith = pvlib.solarposition.solar_zenith_analytical(phi, omega, delta)
    bearing = pvlib.solarposition.solar_azimuth_analytical(phi, omega, delta, zenith)
    r_d = np.cos(omega) - np.cos(sunset)
    swing = np.sin(sunset - np.pi / 3)
    r_t = (0.409 + 0.5016 * swing + (0.6609 - 0.4767 * swing) * np.cos(omega)) * r_d
    ghi, dhi = h[3] * r_t / r_t.sum(), 0.3 * h[3] * r_d / r_d.sum()
    expected = pvlib.irradiance.get_total_irradiance(
        tilt, azimuth, np.degrees(zenith), np.degrees(bearing), (ghi - dhi) / np.cos(zenith), ghi, dhi,
        dni_extra=march["h0"] / np.cos(zenith).sum(), albedo=0.2, model=model,
    )["poa_global"].sum()  # fmt: skip
    ours = snb.tilted(h, latitude, tilt, azimuth, diffuse=0.3 * h, sky=sky)
    assert ours.at[3, "total"] == approx(expected, rel=0.003)


def test_diffuse_correlations_by_hand_at_k_of_a_half():
    assert snb.diffuse_fraction(0.5, [81.4, 81.5]) == approx([0.391125, 0.429125])
    assert snb.diffuse_fraction(0.5, correlation="page") == approx(0.435)
    assert snb.diffuse_fraction(0.5, correlation="liu-jordan") == approx(0.37075)
    with pytest.warns(snb.SolarWarning, match="0.3 to 0.8"):
        assert snb.diffuse_fraction(0.05) == 1


@pytest.mark.filterwarnings("error::solarnb.SolarWarning")
def test_a_k_that_is_said_to_be_outside_the_range_is_seen_to_be():
    assert snb.diffuse_fraction([0.2996, 0.8004]) == approx(snb.diffuse_fraction([0.3, 0.8]), abs=0.001)
    with pytest.warns(snb.SolarWarning, match=r"0.3 to 0.8, and is extended here to K = 0.29\."):
        snb.diffuse_fraction([0.2996, 0.294])


@pytest.mark.parametrize("latitude, equator", [(35, 180), (-35, 0), (-33.7, 0)])
def test_a_panel_faces_the_equator(latitude, equator):
    h = climate(latitude)
    default, facing, away = (snb.tilted(h, latitude, 30, a)["total"].sum() for a in (None, equator, 180 - equator))
    assert default == facing > away
    assert 20 < snb.best_tilt(h, latitude) < 40


@pytest.mark.parametrize("months", [None, [12, 1, 2], 6])
def test_best_tilt_beats_every_whole_degree(months):
    h, options = climate(50), {"azimuth": 150, "sky": "hay-davies", "albedo": [0.7] * 3 + [0.2] * 9}
    days = MONTH_LENGTHS * np.isin(h.index, months or h.index)
    totals = [
        days @ snb.tilted(h, 50, t, **options)["total"]
        for t in (snb.best_tilt(h, 50, months=months, **options), *range(91))
    ]
    assert totals[0] == approx(max(totals))


def test_labelled_months_may_come_in_any_order():
    h = climate(30)
    assert snb.tilted(h[::-1], 30, 20).equals(snb.tilted(h, 30, 20))


@pytest.mark.parametrize(
    "change, message",
    [
        ({"tilt": -5}, "tilt.*0 to 90"),
        ({"albedo": 20}, "albedo.*0 to 1.*20"),
        ({"azimuth": -90}, "azimuth.*clockwise from north"),
        ({"latitude": -45}, "above H0.*sign of the latitude"),
        ({"radiation": [10] * 11}, "12 monthly means"),
        ({"sky": "perez"}, "'perez'.*hay-davies"),
        ({"diffuse": [40] * 12}, "diffuse in Jan.*global"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        snb.tilted(**{"radiation": climate(45), "latitude": 45, "tilt": 30} | change)
