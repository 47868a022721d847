"""Times this checkout beside an earlier commit, taking turns, so that a slower change shows at once."""
import statistics
import subprocess
from pathlib import Path
from typing import Callable, Sequence

from harness import HERE, LAUNCHER, RIDGE, ROOT, WORK, curved, generated, peer, run, show, timed

PAIRS = 5
VERSION_1_0 = "14fd180"


def checked_out(commit: str) -> Path:
    """Returns a folder with the files of a commit."""
    folder = WORK / run(["git", "rev-parse", "--short", commit + "^{commit}"]).stdout.strip()
    if not folder.exists():
        part = folder.with_suffix(".part")
        part.mkdir(exist_ok=True)
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", part], input=archive, check=True)
        part.rename(folder)
    return folder


def built(commit: str) -> Path:
    """Returns the launcher of a commit, which is built once in a folder of its own."""
    folder = checked_out(commit)
    run([folder / "multisplit", "--version"])
    return folder / LAUNCHER.relative_to(ROOT)


def beside(name: str, theirs: Path, words: Sequence[object]) -> None:
    """The first pair only fills the caches."""
    pairs = [[timed([launcher, *words])[0] for launcher in (LAUNCHER, theirs)] for _ in range(1 + PAIRS)]
    show(f"   {name}", *map(statistics.median, zip(*pairs[1:])), "at least 1")


def regress(commit: str) -> None:
    theirs = built(commit)
    example = ["predict", "--train", "examples/data/train.csv", "--target", "price", "--test", "examples/data/test.csv"]
    beside(f"A; {commit}", theirs, [
        "predict", "--train", generated("train", 100_000, 1, "4f", True), "--target", "y",
        "--test", generated("test", 200_000, 2, "4f", False), *RIDGE, "--output", WORK / "ours.csv"])
    beside(f"the example; {commit}", theirs, example)
    beside(f"the example with --auto; {commit}", theirs, [*example, "--auto"])
    beside(f"fit --auto on 10,000 x 20; {commit}", theirs,
           ["fit", "--auto", "--train", curved(10_000, 20), "--target", "y", "--model", WORK / "auto.msm"])


def spark_runner(root: Path) -> Callable[..., float]:
    """Builds a checkout, and returns what times its scoring, at a block size if one is given."""
    libraries = WORK / "spark-classpath.txt"
    run(["mvn", "-B", "-q", "-f", root / "pom.xml", "-Dquick", "-Dmaven.test.skip", "-pl", "spark", "-am", "package",
         "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath", f"-Dmdep.outputFile={libraries}"])
    opens = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("java.lang.invoke", "java.nio", "java.util", "sun.nio.ch")]
    classes = f"{root}/spark/target/quick/classes:{libraries.read_text()}"
    command = ["java", *opens, "-cp", classes, HERE / "SparkScoring.java", WORK / "spark"]
    return lambda *block_size: peer([*command, *block_size], SPARK_LOCAL_IP="127.0.0.1")[0]


def spark() -> None:
    """Times Spark's scoring beside that of version 1.0, which took rows in blocks and so let no filter reach the source."""
    ours, theirs = spark_runner(ROOT), spark_runner(checked_out(VERSION_1_0))
    by_block, by_row, old = map(statistics.median, zip(*[(ours(256), ours(), theirs()) for _ in range(PAIRS)]))
    show("   Spark scores 300,000 rows in blocks; version 1.0", by_block, old, "0.9")
    show("   the same row by row", by_row, old, "")
