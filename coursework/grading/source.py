"""Questions about a cell's text. It may not be Python that compiles, so they are asked of the text."""

import re


def mentions(source: str, name: str) -> bool:
    return name in source and re.search(rf"(?<![\w.]){re.escape(name)}\b", source) is not None


def defines(source: str, name: str) -> bool:
    return name in source and re.search(rf"(?m)^[ \t]*(def\s+{name}\b|{name}\s*=(?!=))", source) is not None


def points_to(source: str, name: str) -> bool:
    """Whether this is likely to be an answer's name. A plain word, such as "layer", may be mere prose."""
    if "_" in name:
        return mentions(source, name)
    return defines(source, name) or re.search(rf"(?m)^[^#\n]*\bimport .*\b{name}\b", source) is not None


def checked_ids(source: str) -> list[str]:
    """The id in each call of check(), but for the start page's practice."""
    ids = re.findall(r"""(?m)^[ \t]*(?:\w+\.)*check\(\s*["'](\w+-[\w-]+)["']""", source)
    return [id for id in ids if id != "practice-inner"]


def uses_file(source: str, name: str, is_folder: bool = False) -> bool:
    """Whether the code names this file or folder in a path, or imports it."""
    module, path = re.escape(name.removesuffix(".py")), re.escape(name)
    importable = is_folder or name.endswith(".py")
    if importable and re.search(rf"(?m)^[ \t]*(import (.*, *)?|from |%run (-i )?){module}\b", source):
        return True
    end = "/" if is_folder else r"[\"']"
    return re.search(rf"""(["']|\./){path}{end}""", source) is not None
