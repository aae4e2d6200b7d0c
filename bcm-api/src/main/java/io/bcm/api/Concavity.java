package io.bcm.api;

/**
 * What second-order information shows at the returned point, by Theorem 4 of Erdogdu, Ozdaglar,
 * Parrilo and Vanli (2021). All of it is stated for the problem written as a maximization with a
 * unit diagonal, except {@code bound}, which is in the problem's own sense.
 *
 * @param curvature the largest ⟨u, Hess f[u]⟩ over unit tangents u that the oracle found; NaN if
 *     there is no tangent, or there was no time to ask
 * @param epsilon a value that the curvature does not pass in any direction
 * @param shift an s ≥ 0 for which A + sI is positive semidefinite
 * @param ratio 1 − 1/(r − 1), or 0 where the theorem says nothing: at rank 1 or 2, or with blocks
 * @param bound the bound on the optimum that follows from f + ns ≥ ratio · (SDP + ns) − nε/2;
 *     infinite if the ratio is 0
 */
public record Concavity(
    double curvature, double epsilon, double shift, double ratio, double bound) {}
