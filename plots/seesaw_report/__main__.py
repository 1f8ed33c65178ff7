"""The command line. It imports only the standard library until the packages are checked."""

from __future__ import annotations

import argparse
import importlib
import sys
from pathlib import Path

from . import InputError

DEBIAN_PACKAGES = {"matplotlib": "python3-matplotlib", "jinja2": "python3-jinja2"}


def require_packages() -> None:
    if sys.hexversion < 0x03090000:
        raise InputError(f"{sys.executable} is too old; install Python 3.9 or later")
    missing = []
    for module in DEBIAN_PACKAGES:
        try:
            importlib.import_module(module)
        except ImportError:
            missing.append(module)
    if missing:
        raise InputError(
            f"{sys.executable} cannot import {' or '.join(missing)}; run "
            f"'sudo apt-get install {' '.join(DEBIAN_PACKAGES[name] for name in missing)}' or "
            f"'{sys.executable} -m pip install {' '.join(missing)}'")


def default_folder(database: Path) -> Path:
    """results/quick.db and results/quick.db.xz both give results/quick-report."""
    plain = Path(database.stem if database.suffix in (".xz", ".gz") else database.name)
    return database.parent / f"{plain.stem}-report"


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m seesaw_report",
        description="Write figures, tables, verdicts and an HTML page.",
        epilog="example: %(prog)s results/quick.db --compare auto seesaw-mkp")
    parser.add_argument("database", metavar="DB", type=Path,
                        help="a result database, plain or compressed with xz or gzip")
    parser.add_argument("--out", metavar="DIR", type=Path,
                        help="where to write (default: NAME-report beside the database)")
    parser.add_argument("--compare", metavar=("A", "B"), nargs=2, action="append", default=[],
                        help="a pair of variants for the scatter plots; may be repeated")
    options = parser.parse_args(arguments)
    folder = options.out or default_folder(options.database)
    try:
        require_packages()
        from .database import read_study
        from .notes import news, problems
        from .report import write_report
        study = read_study(options.database)
        page = write_report(study, folder, options.compare)
    except InputError as error:
        print(f"seesaw report: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"seesaw report: cannot write {error.filename or folder}: {error.strerror or error};"
              " choose another folder with --out", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    for problem in problems(study):
        print(f"seesaw report: warning: {problem.text}", file=sys.stderr)
    for note in news(study):
        print(f"seesaw report: {note.text}", file=sys.stderr)
    print(page)
    return 0


if __name__ == "__main__":
    sys.exit(main())
