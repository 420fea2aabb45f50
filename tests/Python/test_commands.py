import gc
import json
import pickle
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from qiskit.quantum_info import Statevector
from scipy.sparse.linalg import expm_multiply

import quantumshadow as qs
from dense import ROOT, UNPRUNED, curve, pauli, random_state

CHAIN = {"model": "mfim", "lattice": 6, "hz": 0.3}
FILE = ROOT / "examples/tolerance.toml"


def test_the_command_a_file_and_its_tables_agree() -> None:
    command = Path(sys.executable).with_name("qshadow")
    printed = json.loads(subprocess.run([command, "run", FILE, "--json"], capture_output=True, check=True).stdout)
    for result in (qs.run(FILE), qs.run(str(FILE)), qs.run(**tomllib.loads(FILE.read_text()))):
        assert result.to_dict() | {"seconds": None} == printed | {"seconds": None}
        assert_array_equal(result.error.estimate, np.array(printed["error"]["estimate"]), strict=True)


def test_arguments_override_a_file() -> None:
    Path("spin.toml").write_text("""
        hamiltonian.terms = "5 X0"
        observable.terms = "X0"
        time = { end = 9, step = 0.5 }
        dissipation.dephasing = 1
        [[drive]]
        terms = "Y0"
        frequency = 1
        """)
    drives = [{"terms": "X0", "frequency": 2}, {"terms": "X0", "points": [[0, 0], [1, 1]]}]
    result = qs.run("spin.toml", "Z0", hamiltonian="X0", end=1, tolerance=1e-6, dissipation=None, drive=drives)
    time = np.array([0, 0.5, 1])
    assert_allclose(result.shadow, np.cos(2 * time + np.sin(2 * time) + time**2), atol=1e-6)


def test_a_result_runs_again_with_its_vector_and_a_circuit() -> None:
    state = random_state(2)
    first = qs.run("X0 Y1 + 0.3 Z0", "Z1", state=state, **UNPRUNED)
    vector = Path(first.problem["state"]["file"])
    second = qs.run(first, end=2, circuit={})
    assert_allclose(second.circuit.values, curve(pauli("XY") + 0.3 * pauli("ZI"), pauli("IZ"), state, second.times), atol=1e-3)

    del first
    assert vector.exists()
    del second
    gc.collect()
    assert not vector.parent.exists()


def test_a_result_runs_again_without_its_defaults() -> None:
    first = qs.run("X0 + X1 + X2 + X3", "magnetization", end=1, step=1)
    second = qs.run(first, hamiltonian="X0 + X1")
    assert (first.defaults["hamiltonian.sites"], second.sites) == (4, 2)
    assert_allclose(second.shadow, np.cos([0, 2]))


def test_many_curves_are_the_rows_of_one_array() -> None:
    listed = qs.run("X0 + 2 X1", ["Z0", "Z1"], **UNPRUNED)
    profile = qs.run("X0 + 2 X1", {"profile": "Z"}, **UNPRUNED)
    for result in (listed, profile):
        assert result.curves.names == ["Z0", "Z1"]
        assert_allclose(result.curves.shadow, np.cos(np.outer([2, 4], result.times)))


def test_a_spectrum_is_an_array_with_a_figure() -> None:
    correlator = {"kind": "two-point", "with": "X0"}
    result = qs.run("-1 Z0", "X0", correlator=correlator, spectrum={"omega": [0, 4, 5], "broadening": 0.5}, end=10, step=5)
    line = np.sqrt(8 * np.pi) * np.exp(-2 * (result.spectrum.omega - 2) ** 2)
    assert_allclose(result.spectrum.values, [line], atol=1e-3)
    assert "spectrum" in result.figures


def test_the_reference_of_a_named_observable() -> None:
    result = qs.reference({"model": "xyz", "lattice": 100, "hx": 0.5}, "magnetization", end=2, step=1)
    assert_allclose(result.reference.values, np.cos(result.times))
    assert result.shadow is None


def test_unknown_keys_of_the_json_are_carried() -> None:
    record = qs.Record({"new": {"values": [1.5, None], "rows": [[1, 2], [3, 4]], "ragged": [[1], [2, 3]], "list": [{"a": "b"}]}})
    assert_array_equal(record.new.values, [1.5, np.nan])
    assert_array_equal(record["new"].rows, np.array([[1, 2], [3, 4]]), strict=True)
    assert [len(row) for row in record.new.ragged] == [1, 2]
    assert record.new.list[0].a == "b"


@pytest.mark.parametrize("out", [None, "kept"])
def test_h_s_and_its_vectors_give_the_curve(out: str | None) -> None:
    result = qs.run(CHAIN, "Z3", state="domain-wall", end=1, step=1, pruning={"threshold": 0.3**3}, out=out)
    assert result.h_s.shape == (len(result.strings), result.basis.dimension)
    assert result.strings[0] == "Z3"
    assert_allclose(result.vectors.observable @ expm_multiply(-1j * result.h_s, result.vectors.state), result.shadow[-1])


def test_a_folder_that_was_used_again_does_not_lend_its_h_s() -> None:
    first = qs.prune("X0", "Z0", pruning={"threshold": 0}, out="kept")
    qs.prune("3 X0", "Z0", pruning={"threshold": 0}, out="kept")
    assert_allclose(np.linalg.eigvalsh(first.h_s.toarray()), [-2, 2])
    assert_allclose(np.linalg.eigvalsh(qs.load("kept").h_s.toarray()), [-6, 6])


def test_a_result_is_saved_pickled_and_shown() -> None:
    from IPython.core.formatters import DisplayFormatter

    result = qs.run(CHAIN, "Z3", end=1, step=0.5, views={"growth": True}, pruning={"threshold": 0.3**3}, out="kept")
    result.save("saved.json")
    for copy in (qs.load("saved.json"), pickle.loads(pickle.dumps(result))):
        assert_array_equal(copy.shadow, result.shadow)

    shown, _ = DisplayFormatter().format(result)
    assert shown["image/svg+xml"] == Path("kept/curves.svg").read_text()
    assert "6 sites" in shown["text/plain"]
    assert list(result.figures) == ["curves", "growth"]


def test_a_circuit_gives_its_value_in_qiskit() -> None:
    export = qs.emit(ROOT / "examples/first-hardware.toml")
    circuit, program = export.to_qiskit(), export.readout.programs[0]
    assert circuit.count_ops()["cx"] == export.circuit.two_qubit_gates

    shares = Statevector(circuit.remove_final_measurements(inplace=False)).probabilities_dict()
    value = export.readout.offset + program.scale * (shares[program.plus[::-1]] - shares[program.minus[::-1]])
    assert value == pytest.approx(export.value, abs=1e-3)
    assert value > 0.5


def test_each_of_many_curves_has_an_export_of_its_own() -> None:
    export = qs.emit("X0", ["Z0", "Y0 + 2"], **UNPRUNED)
    assert [(curve.name, curve.readout.offset) for curve in export.curves] == [("Z0", 0), ("Y0 + 2", 2)]
    assert export.curves[1].to_qiskit().num_qubits == export.curves[1].circuit.qubits
    with pytest.raises(qs.InvalidProblemError, match="many curves"):
        export.to_qiskit()


def test_positions_are_the_rows_of_an_array() -> None:
    # Two dipoles swap their spins at the frequency 2 j / r³.
    pair = {"model": "dipolar", "positions": np.array([[0.0, 0.0], [0.0, 2.0]])}
    result = qs.run(pair, "Z0", state="01", end=4, step=1, tolerance=1e-9)
    assert result.shadow == pytest.approx(np.cos(result.times / 4), abs=1e-8)


def test_another_format_is_no_circuit_for_qiskit() -> None:
    export = qs.emit("X0", "Z0", format="qsharp", **UNPRUNED)
    assert "shadow/src/Main.qs" in export.texts
    with pytest.raises(qs.InvalidProblemError, match="openqasm2"):
        export.to_qiskit()


def test_an_estimate_takes_the_options_of_its_command() -> None:
    costs = qs.estimate("X0", "Z0", options={"standard_error": 0.1, "qubit_model": "qubit_gate_ns_e4"}, **UNPRUNED)
    assert [row.method for row in costs.methods] == ["trotter", "block-encoding", "spectral", "physical-trotter"]
    assert 0 < costs.circuit.shots <= 100


def test_a_sweep_gives_columns_and_whole_results() -> None:
    fields = np.linspace(0.5, 1.5, 3)
    scan = qs.sweep({"model": "xyz", "lattice": 2}, "Z0", sweep={"hamiltonian.hx": fields}, **UNPRUNED)
    assert_array_equal(scan.summary["hamiltonian.hx"], fields)
    assert_allclose(scan.summary.final_value, np.cos(2 * fields))
    assert_allclose([result.shadow[1] for result in scan.results if result], np.cos(fields))
    assert "curves" in scan.figures


def test_a_sweep_of_vectors_resumes_in_its_folder(capsys: pytest.CaptureFixture[str]) -> None:
    for _ in range(2):
        scan = qs.sweep("Z0", "Z0", sweep={"state.file": [np.array([1, 0]), np.array([0, 1])]}, out="scan", **UNPRUNED)
        assert_allclose(scan.summary.final_value, [1, -1])
    assert "2 of 2 points already ran" in capsys.readouterr().err


def test_a_failed_point_leaves_the_others() -> None:
    with pytest.raises(qs.ShadowError, match="point 1") as failure:
        qs.sweep("X0", sweep={"observable.terms": ["Z0", "Z7"]}, **UNPRUNED)
    assert failure.value.result.summary.status == ["done", "failed"]


def test_a_warning_names_the_line_of_the_call() -> None:
    with pytest.warns(qs.ShadowWarning, match="no effect") as caught:
        result = qs.run(CHAIN | {"seed": 1}, "Z3", **UNPRUNED)
    assert [str(warning.message) for warning in caught] == result.warnings
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"pruning": {"treshold": 1}}, r"^Unknown key 'treshold' in \[pruning\].*threshold"),
        ({"threshold": 0.1}, r"belongs in \[pruning\]"),
        ({"time": {"end": 2}}, "conflicts"),
        ({"hamiltonian": "X0"}, "twice"),
        ({"state": np.ones(3)}, "3"),
        ({"state": object()}, "state vector"),
        ({"threads": 0}, "threads"),
        ({"options": {"colour": True}}, "--colour"),
    ],
)
def test_bad_input_is_a_value_error_with_the_tools_message(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message) as failure:
        qs.run(CHAIN, "Z3", end=1, step=1, **arguments)
    assert isinstance(failure.value, qs.InvalidProblemError)
    assert failure.value.result is None


def test_a_missing_file_is_named() -> None:
    with pytest.raises(qs.InvalidProblemError, match=r"absent\.toml does not exist"):
        qs.run("absent.toml")


def test_a_limit_keeps_its_partial_result() -> None:
    with pytest.raises(qs.LimitError) as failure:
        qs.run(CHAIN | {"lattice": 100}, "Z50", end=6, step=1, tolerance=1e-6, pruning={"max_strings": 500})
    partial = failure.value.result
    assert str(failure.value) == partial.limit
    assert partial.shadow[0] == pytest.approx(1)
    assert pickle.loads(pickle.dumps(failure.value)).result.basis.strings <= 500


def test_a_limit_still_gives_the_answer_that_the_run_has() -> None:
    with pytest.raises(qs.LimitError, match=r"^The answer is the exact curve") as failure:
        qs.run(CHAIN | {"lattice": 8}, "Z4", end=3, step=1, tolerance=1e-6, pruning={"max_strings": 30})
    result = failure.value.result
    assert (result.answer.source, result.answer.trusted_until) == ("exact", 3)
    assert result.answer.values.tolist() == result.exact.tolist() != result.shadow.tolist()


def test_no_optional_library_is_imported() -> None:
    script = """
import sys, quantumshadow
quantumshadow.run("X0", "Z0", end=1, step=1)
print({"qiskit", "cirq", "openfermion", "pennylane", "networkx", "scipy"} & set(sys.modules))
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "set()\n"
