"""Our own phrases for a user manual, in English and in French."""

from dataclasses import dataclass
from decimal import Decimal

from ..rules.inputs import Exposure, Population
from .separations import People


@dataclass(frozen=True)
class Language:
    tag: str
    name: str
    decimal_mark: str
    heading: str
    colon: str
    semicolon: str
    quoted: str
    populations: dict[Population, str]
    whom: dict[tuple[People, Exposure], str]
    each_antenna: str
    each_part: str
    the_equipment: str
    keep: str
    keep_listed: str
    keep_at_faces: str
    evaluated_in_contact: str
    holds_in_contact: str
    no_separation: str
    with_option: str
    with_own_antenna: str
    at_port: str
    only_limbs: str
    only_limbs_of: str
    only_workers: str
    no_bystanders: str
    only_antennas: str
    own_antenna: str
    gain: str
    loss: str
    reduction: str
    highest_gains: str
    highest_directional_gains: str
    every_mode: str

    def number(self, value: Decimal) -> str:
        return format(value.normalize(), "f").replace(".", self.decimal_mark).replace("-", "−")

    def cm(self, distance_mm: Decimal) -> str:
        return f"{self.number(distance_mm / 10)} cm"


ENGLISH = Language(
    tag="en",
    name="English",
    decimal_mark=".",
    heading="Exposure to radio-frequency energy",
    colon=": ",
    semicolon="; ",
    quoted="“{}”",
    populations={
        Population.GENERAL: "the general public (uncontrolled environment)",
        Population.OCCUPATIONAL: "workers (controlled environment)",
    },
    whom={
        (People.ANYONE, Exposure.BODY): "a person's head or body",
        (People.ANYONE, Exposure.EXTREMITY): "a person's limbs",
        (People.WORKERS, Exposure.BODY): "a worker's head or body",
        (People.WORKERS, Exposure.EXTREMITY): "a worker's limbs",
        (People.BYSTANDERS, Exposure.BODY): "bystanders (the general public)",
    },
    each_antenna="each antenna",
    each_part="each of its parts",
    the_equipment="this equipment",
    keep="Keep at least {distance} between {source} and {whom}.",
    keep_listed="Keep at least these distances between {source} and {whom}:",
    keep_at_faces=(
        "At each face and edge, keep at least these distances between the antenna and {whom}. "
        "The distance inside the housing counts towards them:"
    ),
    evaluated_in_contact="This equipment was evaluated in contact with {whom}, so no separation is needed.",
    holds_in_contact=(
        "This equipment was evaluated at {mm} mm from {whom}. The result holds in contact too, so no separation is "
        "needed."
    ),
    no_separation="no separation is needed",
    with_option="{name} with the antenna {option}",
    with_own_antenna="{name} with its own antenna",
    at_port="{name}, antenna {port}",
    only_limbs="It was evaluated only for use at the limbs. Keep it away from the head and the rest of the body.",
    only_limbs_of=(
        "These were evaluated only for use at the limbs, and must be kept away from the head and the rest of the "
        "body: {names}."
    ),
    only_workers="This equipment is only for use at work, by people who know of their exposure and can control it.",
    no_bystanders=(
        "No distance was evaluated for bystanders. Do not use it where the general public can be exposed to it."
    ),
    only_antennas="Use {name} only with these antennas:",
    own_antenna="its own antenna",
    gain="a gain of at most {} dBi",
    loss="a cable loss of at least {} dB",
    reduction="the power lowered by at least {} dB",
    highest_gains="{name} is supplied with no antenna. Use only an antenna within these bounds:",
    highest_directional_gains=(
        "{name} is supplied with no antenna. Use only antennas that together, by their directional gain, are within "
        "these bounds:"
    ),
    every_mode="Every mode",
)
# A space that does not break stands before a colon or a semicolon, and within quotation marks.
FRENCH = Language(
    tag="fr-CA",
    name="French",
    decimal_mark=",",
    heading="Exposition aux radiofréquences",
    colon="\xa0: ",
    semicolon="\xa0; ",
    quoted="«\xa0{}\xa0»",
    populations={
        Population.GENERAL: "le grand public (environnement non contrôlé)",
        Population.OCCUPATIONAL: "les travailleurs (environnement contrôlé)",
    },
    whom={
        (People.ANYONE, Exposure.BODY): "la tête ou le corps d’une personne",
        (People.ANYONE, Exposure.EXTREMITY): "les membres d’une personne",
        (People.WORKERS, Exposure.BODY): "la tête ou le corps d’un travailleur",
        (People.WORKERS, Exposure.EXTREMITY): "les membres d’un travailleur",
        (People.BYSTANDERS, Exposure.BODY): "les personnes à proximité (grand public)",
    },
    each_antenna="chaque antenne",
    each_part="chacun de ses éléments",
    the_equipment="cet appareil",
    keep="Maintenez une distance d’au moins {distance} entre {source} et {whom}.",
    keep_listed="Maintenez au moins les distances suivantes entre {source} et {whom}\xa0:",
    keep_at_faces=(
        "Pour chaque face et chaque bord, maintenez au moins les distances suivantes entre l’antenne et {whom}. "
        "Elles comprennent la distance à l’intérieur du boîtier\xa0:"
    ),
    evaluated_in_contact=(
        "Cet appareil a été évalué en contact avec {whom}\xa0; aucune distance de séparation n’est donc requise."
    ),
    holds_in_contact=(
        "Cet appareil a été évalué avec un écart de {mm} mm entre l’antenne et {whom}. Le résultat vaut aussi en cas "
        "de contact\xa0; aucune distance de séparation n’est donc requise."
    ),
    no_separation="aucune distance requise",
    with_option="{name} avec l’antenne {option}",
    with_own_antenna="{name} avec sa propre antenne",
    at_port="{name}, antenne {port}",
    only_limbs=(
        "Il n’a été évalué que pour une utilisation au niveau des membres. Tenez-le éloigné de la tête et du reste "
        "du corps."
    ),
    only_limbs_of=(
        "Les éléments suivants n’ont été évalués que pour une utilisation au niveau des membres et doivent être tenus "
        "éloignés de la tête et du reste du corps\xa0: {names}."
    ),
    only_workers=(
        "Cet appareil est réservé à un usage professionnel, par des personnes informées de leur exposition et en "
        "mesure de la maîtriser."
    ),
    no_bystanders=(
        "Aucune distance n’a été évaluée pour les personnes à proximité. Ne l’utilisez pas là où le grand public "
        "pourrait y être exposé."
    ),
    only_antennas="N’utilisez {name} qu’avec les antennes suivantes\xa0:",
    own_antenna="sa propre antenne",
    gain="gain d’au plus {} dBi",
    loss="perte de câble d’au moins {} dB",
    reduction="puissance réduite d’au moins {} dB",
    highest_gains="L’émetteur {name} est fourni sans antenne. N’utilisez qu’une antenne qui respecte ces limites\xa0:",
    highest_directional_gains=(
        "L’émetteur {name} est fourni sans antenne. N’utilisez que des antennes dont le gain directionnel combiné "
        "respecte ces limites\xa0:"
    ),
    every_mode="Tous les modes",
)
