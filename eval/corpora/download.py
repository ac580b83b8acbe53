"""Downloads the corpora that are plain copies of public files, and scores setparse on them.

Each file is fetched at a fixed commit, checked against its SHA-256, and stored gzipped in the data
folder. A file that is already there is checked, and never replaced.
"""

import gzip
import hashlib
import http.client
import os
import urllib.request
import zlib
from pathlib import Path
from typing import NamedTuple

import click

from eval.measure.accuracy import score
from eval.paths import optional_data_option

GITHUB = "https://raw.githubusercontent.com"
TIMEOUT_SECONDS = 60
# Far more than any of the files, so that an endless answer cannot fill the memory.
MAX_BYTES = 64 * 2**20


class Copy(NamedTuple):
    """A file of the data folder that is an unchanged copy of one in a public repository."""

    name: str
    # The repository and the commit, as they stand in an address.
    revision: str
    path: str
    # Of the file as published, not gzipped.
    sha256: str


FICTREE = "UniversalDependencies/UD_Czech-FicTree/6fce06709b29e4d24f88bc1871bfe2bb3edff0f9"
CAC = "UniversalDependencies/UD_Czech-CAC/a89ca01ff717f05692bbf5e70e8e781b5990cc53"
SSJ = "UniversalDependencies/UD_Slovenian-SSJ/17011b12eae4e522da4d1eeeffd439085466623c"
GIELLA = "UniversalDependencies/UD_North_Sami-Giella/5d84ca5b1c0498dfdb78482a79363c1cca61bb5f"
COPIES = [
    Copy(
        "cs/ud-fictree-dev.conllu.gz",
        FICTREE,
        "cs_fictree-ud-dev.conllu",
        "699d732730fa0bf4cb7d544d288723b537c6199441ee4e8b8e2242ad599a06f7",
    ),
    Copy(
        "cs/ud-cac-dev.conllu.gz",
        CAC,
        "cs_cac-ud-dev.conllu",
        "06ab3b41d0192641a063048c58f27ecc10640b61c0bae3112dd778ea1f4201f7",
    ),
    Copy(
        "sl/ud-ssj-train.conllu.gz",
        SSJ,
        "sl_ssj-ud-dev.conllu",
        "2999a1ac8261df77e71c4e824c8e036e4845f84748f36d04bc7b730d7daf9d9a",
    ),
    Copy(
        "sl/ud-ssj-dev.conllu.gz",
        SSJ,
        "sl_ssj-ud-test.conllu",
        "c14d5d2f4f20a7ad43e0f598a2e18c5e41f08364ab36be1c87d6d9eae7f5c8b0",
    ),
    Copy(
        "sme/ud-giella-train.conllu.gz",
        GIELLA,
        "sme_giella-ud-train.conllu",
        "17df5681f4e1858e3aca899bace3b8e217f0fa890d81a2e2715208eaeea976e1",
    ),
    Copy(
        "sme/ud-giella-dev.conllu.gz",
        GIELLA,
        "sme_giella-ud-test.conllu",
        "d830948ca6e794918200a8698c1b70365a1e76dffa6b234e137352562b0b99fa",
    ),
]


class DownloadError(Exception):
    """A file could not be fetched, verified or stored."""


def fetch(copy: Copy, base_url: str) -> bytes:
    """Returns the published file, once its checksum is seen to be right."""
    url = f"{base_url.rstrip('/')}/{copy.revision}/{copy.path}"
    try:
        with urllib.request.urlopen(url, timeout=TIMEOUT_SECONDS) as response:
            content = response.read(MAX_BYTES)
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise DownloadError(f"cannot download {url}: {error}") from error
    if (found := hashlib.sha256(content).hexdigest()) != copy.sha256:
        raise DownloadError(
            f"the {len(content):,} bytes from {url} have SHA-256 {found}, not {copy.sha256}; "
            "nothing was saved"
        )
    return content


def verify(copy: Copy, path: Path) -> None:
    """Raises DownloadError unless the stored file holds the published one."""
    advice = "move it away to download it again"
    try:
        with gzip.open(path) as stored:
            found = hashlib.file_digest(stored, "sha256").hexdigest()
    except (OSError, EOFError, zlib.error) as error:
        raise DownloadError(f"cannot read {path}: {error}; {advice}") from error
    if found != copy.sha256:
        raise DownloadError(f"{path} differs from the published file; {advice}")


def store(content: bytes, path: Path) -> None:
    """Writes a gzipped file, which appears under its name only when it is whole."""
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(gzip.compress(content, mtime=0))
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise DownloadError(f"cannot write {path}: {error}") from error


@click.command(help=__doc__)
@optional_data_option
@click.option(
    "--base-url",
    default=GITHUB,
    show_default=True,
    metavar="URL",
    help="A server that has the files at URL/OWNER/REPOSITORY/COMMIT/PATH.",
)
@click.option("--no-score", is_flag=True, help="Only download and check.")
def main(data: Path, base_url: str, no_score: bool) -> None:
    if not base_url.lower().startswith(("http://", "https://")):
        raise click.BadParameter("it must start with http:// or https://", param_hint="--base-url")
    failures = 0
    for copy in COPIES:
        path = data / copy.name
        try:
            if os.path.exists(path):
                verify(copy, path)
                click.echo(f"{path}: already there, checksum right", err=True)
            else:
                store(fetch(copy, base_url), path)
                click.echo(f"{path}: downloaded, checksum right", err=True)
        except DownloadError as error:
            failures += 1
            click.echo(f"{copy.name}: {error}", err=True)
    if failures:
        raise click.ClickException(f"{failures} of {len(COPIES)} files failed; nothing was scored")
    if not no_score:
        score(data)


if __name__ == "__main__":
    main()
