/** The checker of certificates. It shares no code with any method. Internal. */
@NullMarked
package dev.takt.certificate;

import org.jspecify.annotations.NullMarked;
