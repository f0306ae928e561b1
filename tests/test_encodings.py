"""Without an encoding, Windows reads and writes text in its own code page."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[1]


def needs_an_encoding(call):
    method = getattr(call.func, "attr", None)
    if any(keyword.arg == "encoding" for keyword in call.keywords):
        return False
    if method == "write_text" and len(call.args) == 1:
        (text,) = call.args
        return not (isinstance(text, ast.Constant) and text.value.isascii())
    return method == "read_text" and not call.args


def test_text_files_are_read_and_written_with_an_encoding():
    files = [file for folder in ("python", "tests") for file in (ROOT / folder).rglob("*.py")]
    places = [
        f"{file.relative_to(ROOT)}:{node.lineno}"
        for file in files
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Call) and needs_an_encoding(node)
    ]
    assert files
    assert places == []
