// Names that must agree with package.json.

/** The prefix of the extension's settings and commands, and the server's file name. */
export const SECTION = "futhark-analyzer";

export const LANGUAGE = "futhark";
