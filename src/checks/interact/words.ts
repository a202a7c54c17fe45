const whole = (words: string): RegExp => new RegExp(`(?<!\\p{L})(${words})(?!\\p{L})`, "iu");

/** A control that accepts, buys, deletes, sends or signs out. */
export const COMMITS = whole(
  [
    "accept|agree|allow|consent|approve|confirm|got it|understand|decline|reject|buy|purchase|pay|place order|order now|check ?out|donate|book now|delete|remove|erase|trash|discard|destroy|deactivate|unsubscribe|subscribe|send|submit|publish|post|print|(log|sign) ?-?(out|off)",
    "\\p{L}*(akzeptieren|zustimmen|erlauben|kaufen|bestellen|bezahlen|löschen|entfernen|senden|abmelden|bestätigen)|einverstanden",
    "j?['’]?accepter?|autoriser|acheter|payer|commander|supprimer|effacer|envoyer|déconnexion|déconnecter|confirmer",
    "aceptar|acepto|permitir|comprar|pagar|eliminar|borrar|enviar|cerrar sesión|salir|confirmar|aceitar|excluir|apagar|sair",
    "accett[ao]|acquista|paga|elimina|invia|esci|accepteren|akkoord|kopen|betalen|verwijderen|verzenden|versturen|uitloggen",
    "godkänn|acceptera|köp|radera|skicka|logga ut|slett?|akceptuj\\p{L}*|kup|usuń|wyślij|wyloguj|derbyn|dileu|anfon|allgofnodi",
  ].join("|"),
);
/** Scripts without spaces between words. */
export const COMMITS_UNSPACED =
  /同意|購入|削除|送信|ログアウト|购买|删除|发送|退出|удалить|отправить|купить|выйти|принять|حذف|إرسال|شراء/i;

export const CLOSES = whole(
  "close|cancel|dismiss|done|back|no|ok|okay|fermer|annuler|schließen|abbrechen|cerrar|cancelar|chiudi|annulla|fechar|sluiten|annuleren|stäng|cau",
);

export const PAUSES = whole(
  "pause|stop|freeze|mute|autoplay|animations?|motion|anhalten|stopp|arrêter|pausar?|detener|ferma|pauzeer|pauze",
);
/** These may pause only what they stand beside. */
export const PLAYS = whole("play|resume|hide|dismiss|close|lecture");

/** A control that may put off a reload or a redirect. */
export const GIVES_TIME = whole(
  "cancel|stay|extend|keep|more time|(auto-?)?(refresh|reload|update)|abbrechen|bleiben|verlängern|annuler|rester|prolonger|cancelar|permanecer|annulla|annuleren|verlengen",
);

export const STATUS_WORDS = whole(
  "saved|added|removed|deleted|updated|copied|sent|submitted|success(ful(ly)?)?|thank you|thanks|failed|error|invalid|\\d+ items?|gespeichert|hinzugefügt|fehler|enregistrée?s?|ajoutée?s?|erreur|guardad[oa]|añadid[oa]|opgeslagen|toegevoegd",
);
export const RESULT_COUNT = whole(
  "(\\d+|no|keine|aucun|geen) (results?|matches|ergebnisse|treffer|résultats?|resultados?|resultaten)",
);
export const STATUS_CLASS =
  /(^|[-_ ])(toast|snackbar|status|flash|success|error|feedback)($|[-_ ])/i;

/** Tells people beforehand that a field acts by itself. */
export const WARNS = whole(
  "automatic(ally)?|will (reload|refresh|take|open|load|go|submit|update|move)|(reloads|refreshes|opens|takes you)|automatisch|automatiquement|automáticamente",
);

export const SHORTCUT_SETTING = whole(
  "shortcuts?|hot ?keys?|tastenkürzel|raccourcis?|atajos?|sneltoetsen",
);
/** A page on which a site could let people turn its shortcuts off. */
export const SETTINGS = whole(
  "settings|preferences|account|profile|(log|sign) ?in|einstellungen|anmelden|paramètres|connexion|ajustes|instellingen",
);

export const ERROR_WORDS =
  /error|invalid|required|must|enter|select|choose|missing|please|fehler|erreur|obligatoire|obligatorio|pflicht|verplicht/i;
export const SAYS_NOTHING =
  /^\W*(error|invalid|wrong|incorrect|not valid|invalid (input|value|entry|data|format)|there (was|is) an error|something went wrong)\W*$/i;
/** Words that both labels and errors use, and that name no field. */
export const FILLER =
  /^(your|this|field|required|enter|please|select|choose|what|votre|champ|ihre?|feld)$/;
