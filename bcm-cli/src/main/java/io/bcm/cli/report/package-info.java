/** The HTML report. It is no API. */
@NullMarked
package io.bcm.cli.report;

import org.jspecify.annotations.NullMarked;
