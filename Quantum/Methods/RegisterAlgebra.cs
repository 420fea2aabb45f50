using QuantumShadow.Classical;

namespace QuantumShadow.Quantum;

/// <summary>The linear algebra of a register that is the same for one copy and for two.</summary>
internal static class RegisterAlgebra
{
    extension(ShadowRegister register)
    {
        /// <summary>A generator with an entry, of its usual size, wherever the register's own ever has one.</summary>
        public Generator Links => register.Driven?.Envelope ?? register.Generator;

        /// <summary>The length of c, or of c ⊗ c.</summary>
        public double CoordinateNorm => Math.Pow(VectorBlocks.Norm(register.Coordinates), register.Copies);

        /// <summary>The length of the shadow state: the paper's √A.</summary>
        public double StateNorm => VectorBlocks.Norm(register.Initial);

        /// <summary>The value when the state lies along the coordinates, which no value exceeds.</summary>
        public double Scale => register.CoordinateNorm * register.StateNorm;

        /// <summary>
        /// A low guess at the gates that evolve to this time, before any planning. Each entry of H_S takes gates in each step,
        /// and there is a step or more for every few radians.
        /// </summary>
        public double RoughGates(double end) => register.Links.NonZeros * (register.Generator.IsChain ? 1 : 5)
            * Math.Ceiling(register.Links.NormBound * end / 4);

        /// <summary>Applies a linear map to each copy's index of a state.</summary>
        public double[] Transform(double[] state, Func<double[], double[]> map)
        {
            if (register.Copies == 1)
            {
                return map(state);
            }

            var rows = state.Chunk(register.Generator.Dimension).Select(map).ToArray();
            var columns = rows[0].Select((_, column) => map(Array.ConvertAll(rows, row => row[column]))).ToArray();
            return [.. columns[0].SelectMany((_, row) => columns.Select(column => column[row]))];
        }

        /// <summary>Takes a state from one time to a later one, with no step error.</summary>
        public double[] Evolve(double[] state, double from, double to, RunControl control) =>
            register.Driven?.Evolve(state, from, to, control)
            ?? register.Transform(state, vector => register.Generator.Evolve(vector, to - from, control));
    }
}
