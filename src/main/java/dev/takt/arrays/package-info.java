/** Heaps, trees and permutations on primitive arrays. */
@NullMarked
package dev.takt.arrays;

import org.jspecify.annotations.NullMarked;
