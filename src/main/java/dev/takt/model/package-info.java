/** What a problem states, in exact ticks, and nothing that is worked out from it. */
@NullMarked
package dev.takt.model;

import org.jspecify.annotations.NullMarked;
