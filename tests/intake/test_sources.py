"""Each figure of a result names its place in its document."""


def places(result):
    return {name: f"{source['file']}: {source['place']}" for name, source in result["sources"].items()}


def test_a_joined_row_cites_each_table_and_the_text(evaluate):
    table = (
        "FCC ID: 2ABCD-T1 // Antenna gain: 2 dBi // Mode|Frequency (MHz)|Peak power (dBm) // GFSK|2402|3 // GFSK|2480|3"
        " //  // Mode|Target (dBm)|Tolerance (dB) // GFSK|3|1"
    )
    summary = evaluate([table], "--distance-mm", "5")
    assert summary["identity"] == {"fcc_id": "2ABCD-T1"}
    assert places(summary["results"][1]) == {
        "measured": "a.csv: Row 5, column “Peak power (dBm)”",
        "tune_up": "a.csv: Row 8, column “Target (dBm)”",
        "gain": "a.csv: Row 2",
    }


def test_equal_figures_of_two_radios_are_each_cited_in_their_own_row(evaluate):
    head = "Radio|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)"
    summary = evaluate([f"{head} // A|2402|3|2|200", f"{head} // B|915|3|2|200 // C|433|3|2|200"], "--never-together")
    assert [places(result)["gain"] for result in summary["results"]] == [
        "a.csv: Row 2, column “Gain (dBi)”",
        "b.csv: Row 2, column “Gain (dBi)”",
        "b.csv: Row 3, column “Gain (dBi)”",
    ]
    assert set(summary["results"][0]["sources"]) == {"tune_up", "gain", "distance"}
