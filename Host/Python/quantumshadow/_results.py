"""What the commands return: the tool's JSON, with its files at hand."""

import csv
import json
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._calls import Call
from ._errors import InvalidProblemError, ShadowError
from ._folders import Folder
from ._records import Record

if TYPE_CHECKING:
    from qiskit import QuantumCircuit
    from scipy.sparse import csr_array


class Result(Record):
    """A result of run, prune or reference, with every key of the tool's JSON. A notebook shows its plot."""

    times: NDArray[np.float64]
    shadow: NDArray[np.float64]
    answer: Any = None
    """The best curve: its `source`, `values`, `error` and `trusted_until`. A result of release 0.1 or 0.2 has none."""

    def __init__(self, json: dict[str, Any], *folders: Folder) -> None:
        super().__init__(json)
        # The call's own folder, then those that hold the state vectors of the results that it came from.
        self._folders = folders

    def __repr__(self) -> str:
        basis = f"{self.basis.strings:,} strings on {self.basis.qubits} qubits" if self.pruning else "no pruning"
        keys = [key for key, value in self._json.items() if value not in (None, [])]
        return f"<Result: {self.sites:,} sites, {basis}. Its keys: {', '.join(keys)}>"

    def _repr_svg_(self) -> str | None:
        return next(iter(self.figures.values()), None)

    @cached_property
    def figures(self) -> dict[str, str]:
        """The plots of the report as SVG, by name. The tool draws them from this result on first use."""
        folder = Folder()
        Call("report", self._json, {}, {"out": folder.path}, progress=False).answer(dict, warn=False)
        return _figures_in(folder.path)

    @cached_property
    def h_s(self) -> "csr_array[np.complex128, tuple[int, int]]":
        """The shadow Hamiltonian: on the strings, or on the Krylov vectors if the scheme has them."""
        # SciPy is slow to import, and most calls never need it.
        import scipy.io
        import scipy.sparse

        return scipy.sparse.csr_array(scipy.io.mmread(self._file("h_s.mtx"), spmatrix=False), dtype=np.complex128)

    @cached_property
    def strings(self) -> list[str]:
        """The Pauli strings of the basis, in order. Under symmetry each stands for its orbit."""
        return [row["string"] for row in self._rows("basis.csv")]

    @cached_property
    def vectors(self) -> Record:
        """On the basis of h_s, the coordinates of the `observable` and, after a run, the shadow `state` at time 0."""
        rows = self._rows("vectors.csv")
        return Record({name: [float(row[name]) for row in rows] for name in rows[0] if name != "index"})

    def save(self, path: str | Path) -> None:
        """Writes the result as JSON, for `load` and for the tool's commands."""
        draft = Path(f"{path}.tmp")
        draft.write_text(json.dumps(self._json) + "\n")
        draft.replace(path)

    def _problem(self) -> dict[str, Any]:
        """As much of the result as the tool needs to run it again."""
        return {key: self._json[key] for key in ("format", "problem", "defaults", "files") if key in self._json}

    def _rows(self, name: str) -> list[dict[str, str]]:
        with self._file(name).open(newline="") as file:
            return list(csv.DictReader(file))

    def _file(self, name: str) -> Path:
        if self.pruning is None:
            raise ShadowError("A reference has no basis. Use run or prune.")
        path = self._basis_folder().path / name
        if not path.exists():
            raise ShadowError(f"The tool writes no {name} for this problem: its basis or its H_S changes in time.")
        return path

    def _basis_folder(self) -> Folder:
        """A folder with this result's files. A call writes none unless asked, so the problem may have to be run again."""
        for folder in self._folders:
            if folder.out is not None and (folder.out / "basis.csv").exists() and self._is_like(folder.out / "result.json"):
                return folder
        return self._repeated

    @cached_property
    def _repeated(self) -> Folder:
        if self.limit is None:
            folder = Folder()
            Call("prune" if self.times is None else "run", self._problem(), {}, {"out": folder.path}).answer(dict, warn=False)
            if self._is_like(folder.path / "result.json"):
                return folder
        raise ShadowError("This result's basis was not kept, and cannot be built again. Repeat the call with out=FOLDER.")

    def _is_like(self, path: Path) -> bool:
        other = json.loads(path.read_bytes()) if path.exists() else {}
        return all(other.get(key) == self._json.get(key) for key in ("problem", "files", "basis", "pruning", "shadow"))


class Export(Record):
    """A circuit from emit: the keys of the tool's JSON, and the files that it wrote."""

    def __init__(self, json: dict[str, Any], folder: Folder) -> None:
        super().__init__(json)
        within = folder.path / json.get("folder", "")
        self.texts: dict[str, str] = {name: (within / name).read_text(encoding="utf-8") for name in json["files"]}
        """The content of each of `files`."""
        if "curves" in json:
            self.curves = [Export({**curve, "files": self._files_in(curve["folder"])}, folder) for curve in json["curves"]]
            """Of many curves, the export of each."""

    def _files_in(self, folder: str) -> list[str]:
        return [name.removeprefix(f"{folder}/") for name in self.texts if name.startswith(f"{folder}/")]

    @cached_property
    def readout(self) -> Record:
        """readout.json, which says how counts become the value."""
        if "curves" in self:
            raise InvalidProblemError("This export has many curves, each with its own circuit. Take one, as in .curves[0].")
        return Record(json.loads(self.texts["readout.json"]))

    def to_qiskit(self, file: str | None = None) -> "QuantumCircuit":
        """The circuit, with its measurements. If `readout.programs` has several, name the `file` of one."""
        from qiskit import qasm2

        programs = [program.file for program in self.readout.programs]
        if file is None and len(programs) != 1:
            raise InvalidProblemError(f"This export has {len(programs)} programs. Name one of {programs}.")
        text = self.texts.get(name := file or programs[0], "")
        if "OPENQASM 2" not in text:
            raise InvalidProblemError(
                f"This export has no OpenQASM 2 named {name}. Use format='openqasm2', and one of its files."
            )
        return qasm2.loads(text, strict=True)


class Sweep(Record):
    """A sweep: its `points`, each with its `settings` and the columns of summary.csv. A notebook shows its first plot."""

    def __init__(self, json: dict[str, Any], *folders: Folder) -> None:
        super().__init__(json)
        self._folders = folders

    def _repr_svg_(self) -> str | None:
        return next(iter(self.figures.values()), None)

    @cached_property
    def figures(self) -> dict[str, str]:
        """The plots of the report as SVG, by name."""
        return _figures_in(self._folders[0].path)

    @cached_property
    def summary(self) -> Record:
        """The columns of `points`, each an array over the points. A swept key is a column too: summary["hamiltonian.hz"]."""
        rows = [point["settings"] | point for point in self._json["points"]]
        names = dict.fromkeys(name for row in rows for name in row if name != "settings")
        return Record({name: [row.get(name) for row in rows] for name in names})

    @cached_property
    def results(self) -> list[Result | None]:
        """The whole result of each point; None for one that gave none."""
        paths = [self._folders[0].path / "points" / f"{point.point:05}.json" for point in self.points]
        return [Result(json.loads(path.read_bytes()), *self._folders) if path.exists() else None for path in paths]


def _figures_in(folder: Path) -> dict[str, str]:
    """In the report's order, which has the main plot first."""
    report = (folder / "report.html").read_text(encoding="utf-8")
    figures = {path.stem: path.read_text(encoding="utf-8") for path in folder.glob("*.svg")}
    return dict(sorted(figures.items(), key=lambda figure: report.find(figure[1].strip())))
