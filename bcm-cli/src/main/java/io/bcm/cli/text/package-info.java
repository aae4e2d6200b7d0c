/** Numbers and words for people. It is no API. */
@NullMarked
package io.bcm.cli.text;

import org.jspecify.annotations.NullMarked;
