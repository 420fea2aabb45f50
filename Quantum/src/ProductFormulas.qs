import Std.Diagnostics.Fact;
import Matchings.*;

export ApplyProductFormula;

/// # Summary
/// Approximates exp(t G), G being the sum of the matchings, by the product formula of Lie and Trotter (order 1),
/// Strang (order 2) or Suzuki (order 4).
///
/// # Input
/// ## steps
/// The length of each step. They add up to t.
///
/// # Remarks
/// With one matching the result is exact, and its depth does not depend on t.
operation ApplyProductFormula(matchings : Planes[][], order : Int, steps : Double[], qubits : Qubit[]) : Unit is Adj {
    for (index, time) in Schedule(Length(matchings), order, steps) {
        ApplyMatching(matchings[index], time, [], qubits);
    }
}

/// The factors in order, as (matching, time). Neighbours with the same matching are merged.
internal function Schedule(count : Int, order : Int, steps : Double[]) : (Int, Double)[] {
    let sweeps = Sweeps(order);
    mutable factors = [];
    mutable (current, time) = (-1, 0.0);
    for step in steps {
        for sweep in 0..Length(sweeps) - 1 {
            for index in sweep % 2 == 0 ? 0..count - 1 | count - 1..-1..0 {
                if index != current and current >= 0 {
                    factors += [(current, time)];
                    time = 0.0;
                }
                current = index;
                time += sweeps[sweep] * step;
            }
        }
    }
    current >= 0 ? factors + [(current, time)] | []
}

/// The share of a step that each pass over the matchings takes. Passes run forward and backward in turn.
internal function Sweeps(order : Int) : Double[] {
    Fact(order == 1 or order == 2 or order == 4, "`order` must be 1, 2 or 4.");
    let outer = 0.5 / (4.0 - 4.0^(1.0 / 3.0));
    let inner = 0.5 - 4.0 * outer;
    if order == 1 {
        [1.0]
    } elif order == 2 {
        [0.5, 0.5]
    } else {
        [outer, outer, outer, outer, inner, inner, outer, outer, outer, outer]
    }
}
