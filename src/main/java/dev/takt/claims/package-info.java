/** The claims of five papers, rerun and judged. Internal. */
@NullMarked
package dev.takt.claims;

import org.jspecify.annotations.NullMarked;
