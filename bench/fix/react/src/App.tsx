import readingRoom from "./assets/reading-room.png";
import { BookCard } from "./components/BookCard";
import { Footer } from "./components/Footer";
import { Header } from "./components/Header";
import { JoinForm } from "./components/JoinForm";

const books = [
  { title: "The Salt Road", cover: "/covers/salt-road.png", copies: 2 },
  { title: "A Year of Bees", cover: "/covers/bees.png", copies: 5 },
];

export function App() {
  return (
    <>
      <Header />
      <main>
        <h1>Welcome to your library</h1>
        <img className="hero" src={readingRoom} width={480} height={240} />
        <p>
          Everyone who lives or works in the town can join the library for free. You can borrow up to
          twelve books at a time, and keep them for three weeks. We also have computers, newspapers
          and a quiet room in which to study.
        </p>
        <p className="hint">The library is closed on public holidays.</p>
        <h2>New this week</h2>
        <ul className="books">
          {books.map((book) => (
            <BookCard key={book.title} {...book} />
          ))}
        </ul>
        <JoinForm />
      </main>
      <Footer />
    </>
  );
}
