import crest from "../assets/crest-icon.png";

export const Header = () => (
  <header className="masthead">
    <img src={crest} width="32" height="32" />
    <nav aria-lable="Main">
      <a href="/catalogue">Catalogue</a>
      <a href="/events" tabIndex={2}>
        Events
      </a>
    </nav>
    <button className="icon-button" type="button">
      <svg className="icon-search" viewBox="0 0 16 16" aria-hidden="true">
        <circle cx="7" cy="7" r="5" />
      </svg>
    </button>
    <button className="icon-button" type="button">
      <svg className="icon-menu" viewBox="0 0 16 16" aria-hidden="true">
        <path d="M1 3h14v2H1zM1 11h14v2H1z" />
      </svg>
    </button>
  </header>
);
