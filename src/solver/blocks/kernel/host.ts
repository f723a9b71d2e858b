// What the kernel asks of its caller. Either may throw, which ends the solve.

/** Called every few pivots, and at each interior step. */
export declare function report(pivots: i32): void;

/** The method cannot go on, and another must take over. */
export declare function giveUp(): void;
