// Package classfile reads the formats of set systems that have a syntax of their own, a file for
// each. Its readers behave as those of package graphfile do.
package classfile
