package io.bcm.api;

import java.time.Duration;

/**
 * What a solve cost.
 *
 * @param epochs passes of n coordinate steps, or iterations of a method that moves all rows at once
 * @param evaluations evaluations of the objective, its gradient or a Hessian product; for an SDP,
 *     products of A with a factor, an epoch of coordinate steps or a solve with a factorization
 *     counting as one
 * @param elapsed the time of the whole solve
 * @param certifying the part of that time that went into bounds
 */
public record Effort(long epochs, long evaluations, Duration elapsed, Duration certifying) {}
