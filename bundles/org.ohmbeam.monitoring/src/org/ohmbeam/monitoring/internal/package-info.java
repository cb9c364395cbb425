/**
 * Time-lapse changes of the fields, their noise, and the currents that cause them (Wirianto 2012).
 */
@NonNullByDefault
package org.ohmbeam.monitoring.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
