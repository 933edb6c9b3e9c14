/**
 * The front door: {@link dev.takt.Takt} solves a problem and returns a {@link dev.takt.Result}.
 * Public API.
 */
@NullMarked
package dev.takt;

import org.jspecify.annotations.NullMarked;
