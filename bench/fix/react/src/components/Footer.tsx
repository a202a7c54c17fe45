export function Footer() {
  return (
    <footer>
      <a href="/events">Events</a>
      <a href="https://social.example/millbrook" className="social"></a>
      <div role="contentinf" className="small-print">Run by the town council.</div>
    </footer>
  );
}
