package io.multisplit.internal.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that is public only because another package of multisplit calls it. It may change or go in any release.
 * Give its Javadoc the tag {@code hidden} too.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Internal {}
