package dev.takt.io;

import dev.takt.problem.Problem;

/** A problem, and in words what it was read from. */
public record Loaded(Problem problem, String description) {}
