// Package graphfile reads the graph formats that have a syntax of their own, a file for each.
//
// A reader starts at the top of its source, and ends with a fault of the source if the text is
// not in its format. A function such as IsGML reports whether the text opens with the format's
// signature, and leaves the source as it was.
package graphfile
