import Std.Diagnostics.Fact;
import Matchings.*;

export ApplyProductFormula, EqualSteps;

/// # Summary
/// Approximates the time-ordered exponential of G(t) = Σ f_p(t) G_p by sweeps over the matchings of every G_p. In each sweep
/// a matching turns for as long as the integral of its f_p. A constant G has one part, with f = 1.
///
/// # Input
/// ## matchings
/// Each matching, after the number p of its part.
/// ## sweeps
/// For each sweep: whether it takes the matchings from the first to the last, and the integral of each f_p over its time.
///
/// # Remarks
/// With one matching the result is exact, and its depth does not depend on t. A drive that is off costs no gates.
operation ApplyProductFormula(matchings : (Int, Planes[])[], sweeps : (Bool, Double[])[], qubits : Qubit[]) : Unit is Adj {
    for (index, area) in Factors(matchings, sweeps) {
        let (_, matching) = matchings[index];
        ApplyMatching(matching, area, [], qubits);
    }
}

/// # Summary
/// The sweeps of `count` steps of one length under a constant G, by the formula of Lie and Trotter (order 1),
/// Strang (order 2) or Suzuki (order 4).
function EqualSteps(order : Int, length : Double, count : Int) : (Bool, Double[])[] {
    Fact(order == 1 or order == 2 or order == 4, "`order` must be 1, 2 or 4.");
    let share = 0.5 / (4.0 - 4.0^(1.0 / 3.0));
    let (outer, inner) = (Strang(share * length), Strang((0.5 - 4.0 * share) * length));
    let step = order == 1 ? [(true, [length])] | order == 2 ? Strang(0.5 * length) | outer + outer + inner + outer + outer;
    mutable sweeps = [];
    for _ in 1..count {
        sweeps += step;
    }
    sweeps
}

/// A sweep forward and one backward, each for this time.
internal function Strang(time : Double) : (Bool, Double[])[] {
    [(true, [time]), (false, [time])]
}

/// The factors in order, as (matching, integral). Neighbours with the same matching are merged.
internal function Factors(matchings : (Int, Planes[])[], sweeps : (Bool, Double[])[]) : (Int, Double)[] {
    let last = Length(matchings) - 1;
    mutable factors = [];
    mutable (current, area) = (-1, 0.0);
    for (isForward, areas) in sweeps {
        for index in isForward ? 0..last | last..-1..0 {
            let (part, _) = matchings[index];
            if areas[part] < 0.0 or areas[part] > 0.0 {
                if index != current and current >= 0 {
                    factors += [(current, area)];
                    area = 0.0;
                }
                current = index;
                area += areas[part];
            }
        }
    }
    current >= 0 ? factors + [(current, area)] | []
}
