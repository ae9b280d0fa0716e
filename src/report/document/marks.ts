/** How the files of a report begin, by which we know those that we may replace. */
export const HTML_OPENING = "<!doctype html><!-- A report by Schemewright. -->";
export const LATEX_OPENING = "% Part of a report by Schemewright.";
