import { BigNumberDependencies, create, parseDependencies } from "mathjs";

/**
 * The two parts of mathjs that we use: the parser, and big decimals for elementary functions. The build bundles just
 * these, because loading the whole library takes most of a second. No user's text is ever evaluated by it.
 */
export const math = create({ ...parseDependencies, ...BigNumberDependencies }, { precision: 210 });
