/** Small tools that several method packages share. Internal. */
@NullMarked
package dev.takt.support;

import org.jspecify.annotations.NullMarked;
