"""Tells whether two renderers drew the same thing."""

from pathlib import Path

from PIL import Image, ImageChops, ImageStat

# Correct renderers differ in the pixels at an edge and in the choice of mipmap, so the means of
# small squares are compared. Errors are in steps of 255.
SQUARE = 4
WRONG_SQUARE = 40
MAX_WRONG_SHARE = 0.002
MAX_MEAN_ERROR = 2.5


def difference(ours: Path, theirs: Path) -> str:
    """Empty if the pictures are alike."""
    if not ours.exists() or not theirs.exists():
        return "a picture is missing"
    first, second = (Image.open(path).convert("RGB") for path in (ours, theirs))
    if first.size != second.size:
        return "the sizes differ"

    errors = ImageChops.difference(first.reduce(SQUARE), second.reduce(SQUARE))
    mean = max(ImageStat.Stat(errors).mean)
    wrong = max(sum(band.histogram()[WRONG_SQUARE:]) for band in errors.split())
    share = wrong / (errors.width * errors.height)

    if share <= MAX_WRONG_SHARE and mean <= MAX_MEAN_ERROR:
        return ""
    return f"{share:.1%} wrong, mean error {mean:.1f}"
