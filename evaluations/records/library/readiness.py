"""What keeps a draft from being checked."""

from .contents import AntennaContent, Content


def obstacles_in(content: Content) -> list[str]:
    if isinstance(content, AntennaContent):
        return [] if content.gains else ["The antenna has no gain."]
    obstacles = [f"This is still open: {question.text}" for question in content.questions]
    if not content.device.radios:
        obstacles.append("The module has no radio.")
    for at, radio in enumerate(content.device.radios):
        rows = radio.rows(at)
        if not rows:
            obstacles.append(f"{radio.name} has no channel.")
        elif any(row.channel.level_mw is None for row in rows):
            obstacles.append(f"{radio.name} has a channel with no power.")
    return obstacles
