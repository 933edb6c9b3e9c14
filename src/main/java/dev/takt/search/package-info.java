/** What a scheduling method is, and what it runs against. Public API. */
@NullMarked
package dev.takt.search;

import org.jspecify.annotations.NullMarked;
