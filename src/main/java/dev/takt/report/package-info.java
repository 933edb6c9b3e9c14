/** Pages and charts for people to look at. Internal. */
@NullMarked
package dev.takt.report;

import org.jspecify.annotations.NullMarked;
