import styles from "./BookCard.module.css";

interface Props {
  title: string;
  cover: string;
  copies: number;
}

export function BookCard({ title, cover, copies }: Props) {
  return (
    <li className={styles.card}>
      <img className={styles.cover} src={cover} />
      <h3>{title}</h3>
      <span className={styles.copies}>{copies} copies on the shelf</span>
    </li>
  );
}
