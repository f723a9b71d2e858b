/** The compiler has it, but its own types leave it out. */
declare namespace heap {
  function reset(): void;
}
