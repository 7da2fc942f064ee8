"""Canada's forms for a host of certified modules."""

from dataclasses import replace

from evaluations.rules.inputs import Housing
from tests.builders import channel, radio
from tests.filing.test_canada import filled, papers
from tests.hosted import host


def declaration(device):
    found = papers(device)
    return found.get("exemption-declaration") or found["declaration"]


def test_a_host_with_no_number_is_named_by_its_model_and_its_module():
    paper = declaration(host())
    identity = filled(paper)[""]
    assert paper["identifier"] == "Model: Gate 7"
    assert identity["Contains IC"] == "22263-FIPY01R"
    assert [identity[label] for label in ("Company number", "IC", "PMN", "HVIN")] == ["N/A"] * 4
    assert paper["warnings"][1:] == ["Canada's forms say N/V, not available, for: Applicant."]


def test_a_host_with_a_number_has_both():
    paper = declaration(replace(host(), ised_number="1234A-G7"))
    identity = filled(paper)[""]
    assert (paper["identifier"], identity["Contains IC"], identity["HVIN"]) == ("IC: 1234A-G7", "22263-FIPY01R", "N/V")


def test_a_host_with_a_radio_of_its_own_still_lacks_a_number():
    device = host()
    paper = declaration(
        replace(device, radios=(*device.radios, radio(channel(2402, "0"), gain=0)), never_together=True)
    )
    assert (paper["identifier"], filled(paper)[""]["IC"]) == ("IC: not given", "N/V")


def test_a_housing_names_only_the_modules_in_it():
    device = host(housing="Base")
    tag = replace(radio(channel(2402, "0"), gain=0), housing="Tag")
    housings = (Housing("Base", ised_number="1234A-B"), Housing("Tag", ised_number="1234A-T"))
    found = papers(replace(device, radios=(*device.radios, tag), housings=housings, never_together=True))
    contained = {
        paper["identifier"]: filled(paper)[""].get("Contains IC") for key, paper in found.items() if "declar" in key
    }
    assert contained == {"IC: 1234A-B": "22263-FIPY01R", "IC: 1234A-T": None}
