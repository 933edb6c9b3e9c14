/** The optional Apache Spark back end. Internal. */
@NullMarked
package dev.takt.spark;

import org.jspecify.annotations.NullMarked;
