/** What a link may say in one language. Each is a list of whole words, for a pattern. */
interface Words {
  /** They name an action wherever the link is. */
  acts: string;
  /** In a menu they name a section, and elsewhere an action. */
  mayAct: string;
  /** They only lead to a page. */
  shows: string;
}

const WORDS: Record<string, Words> = {
  en: {
    acts: "accept|acknowledge|activate|add to|agree|approve|assign|buy|cancel|claim|clear|clone|close|confirm|deactivate|decline|delete|deny|destroy|disable|discard|dismiss|duplicate|empty|enable|erase|escalate|finish|hide|ignore|impersonate|mark( .+)? (as|read|done)|merge|mute|publish|purge|refund|regenerate|reject|remove|renew|reopen|resend|reset|resolve|restore|retry|revert|revoke|send|snooze|submit|subscribe|suspend|switch|toggle|undo|withdraw|un(archive|assign|block|follow|link|lock|pin|publish|subscribe)",
    mayAct:
      "archive|block|book|check ?(in|out)|complete|copy|donate|flag|follow|join|leave|like|lock|move|order|pause|pay|pin|post|print|purchase|release|run|save|star|stop|sync|transfer|trash|vote",
    shows:
      "view|show|open|details?|more|read|edit|new|history|overview|summary|profile|settings|search|index|list|back|next|previous",
  },
  de: {
    acts: "\\p{L}*(löschen|entfernen|senden|schließen|archivieren|stornieren|bestätigen|ablehnen|genehmigen|freigeben|aktivieren|zurücksetzen|kündigen|veröffentlichen|markieren|sperren|akzeptieren|annehmen|verwerfen|zurückziehen|abbrechen|erledigen|leeren)",
    mayAct: "kaufen|bestellen|bezahlen|buchen|kopieren|verschieben|speichern|erledigt",
    shows:
      "anzeigen|ansehen|öffnen|details|mehr|weiterlesen|bearbeiten|neu|verlauf|übersicht|zurück|weiter",
  },
  es: {
    acts: "eliminar|borrar|quitar|cerrar|archivar|cancelar|anular|confirmar|rechazar|aprobar|aceptar|enviar|(des)?activar|publicar|marcar|bloquear|restablecer|descartar|retirar|vaciar|darse de baja",
    mayAct: "comprar|pagar|reservar|copiar|mover|guardar",
    shows:
      "ver|mostrar|abrir|detalles?|más|leer|editar|nuev[oa]|historial|resumen|volver|siguiente|anterior",
  },
  fr: {
    acts: "supprimer|effacer|retirer|fermer|clore|clôturer|archiver|annuler|confirmer|refuser|rejeter|approuver|valider|accepter|envoyer|(dés)?activer|publier|marquer|bloquer|réinitialiser|résilier|vider|désabonner",
    mayAct: "acheter|commander|payer|réserver|copier|dupliquer|déplacer|enregistrer",
    shows:
      "voir|afficher|ouvrir|consulter|détails?|plus|lire|modifier|nouveau|nouvelle|historique|retour|suivant|précédent",
  },
  it: {
    acts: "(elimina|cancella|archivia|annulla|conferma|rifiuta|approva|accetta|invia|(dis)?attiva|pubblica|segna|blocca|ripristina|svuota)(re)?|rimuovi|chiudi",
    mayAct: "acquista|paga|prenota|copia|sposta|salva",
    shows:
      "vedi|visualizza|mostra|apri|dettagli|leggi|modifica|nuov[oa]|cronologia|indietro|successiv[oa]|precedente",
  },
  nl: {
    acts: "verwijder(en)?|wis(sen)?|(af)?sluit(en)?|archiveer|archiveren|annuleer|annuleren|bevestig(en)?|afwijzen|goedkeuren|accepteren|verzend(en)?|verstuur|versturen|(de)?activeren|publiceren|markeer|markeren|blokkeren|intrekken|opzeggen",
    mayAct: "kopen|bestellen|betalen|boeken|kopiëren|verplaatsen|opslaan",
    shows:
      "bekijk(en)?|toon|open(en)?|details|meer|lees|bewerk(en)?|nieuwe?|geschiedenis|overzicht|terug|volgende|vorige",
  },
  sv: {
    acts: "ta bort|radera|stäng|avsluta|arkivera|avbryt|avboka|bekräfta|avslå|avvisa|godkänn|acceptera|skicka|(in|av)?aktivera|publicera|markera|spärra|återställ|återkalla|töm|rensa",
    mayAct: "köp|beställ|betala|boka|kopiera|flytta|spara",
    shows:
      "visa|öppna|detaljer|mer|läs|redigera|ändra|ny|nytt|historik|översikt|tillbaka|nästa|föregående",
  },
};

export type Vocabulary = Record<keyof Words, RegExp>;

const VOCABULARIES = new Map(
  Object.entries(WORDS).map(([language, { acts, mayAct, shows }]) => [
    language,
    { acts: whole(acts), mayAct: whole(mayAct), shows: whole(shows) },
  ]),
);

/** In any language that we have words for, since a page may state its language wrongly. */
export const ANY_ACTION: RegExp = whole(
  Object.values(WORDS)
    .map(({ acts }) => acts)
    .join("|"),
);

/** Such a link is usually in the menu, so it is needed in more languages than the other words. */
export const SIGNS_OUT: RegExp = new RegExp(
  `${
    whole(
      "(log|sign)[ _-]?(me )?(out|off)|end session|exit|abmelden|ausloggen|déconnexion|déconnecter|cerrar sesión|salir|desconectar|sair|terminar sessão|esci|disconnetti|uitloggen|afmelden|logga ut|logg? u[dt]|útskrá\\p{L}*|kirjaudu ulos|logi välja|välju|atsijungti|iziet|izrakstīties|wyloguj|odhlás\\p{L}+|odjav\\p{L}+|kijelentkezés|kilépés|deconectare|ieșire|çıkış|tanca(r)? (la )?sessió|surt|sortir|irten|saioa itxi|allgofnodi|logáil amach|keluar|đăng xuất|αποσύνδεση|έξοδος|вы(йти|ход)|ви(йти|хід)|изход|одјава|התנתק\\p{L}*|خروج|الخروج",
    ).source
  }|ログアウト|サインアウト|退出|登出|注销|로그아웃|ออกจากระบบ`,
  "iu",
);

export function vocabularyOf(language: string): Vocabulary | undefined {
  return VOCABULARIES.get(language.toLowerCase().split(/[-_]/)[0] ?? "");
}

function whole(words: string): RegExp {
  return new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, "iu");
}
