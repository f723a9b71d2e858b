export const Logo = () => (
  <svg className="logo" viewBox="0 0 32 32" aria-hidden="true">
    <rect width="32" height="32" rx="7" />
    <path d="M7 19l6-5 5 3 7-9" />
    <path d="M7 24h18" strokeDasharray="3 4.5" />
  </svg>
);
