// What the app needs of its browser tab: a tidy history, and the secret of the tab's uploads.

const SECRET = "trustclq-uploads";

// Streamlit adds a history entry for every change to the query, which would trap the Back button
// behind each slider move. A change within one page replaces the entry instead.
history.pushState = (state, title, url) => {
  const isSamePage = new URL(url, location.href).pathname === location.pathname;
  History.prototype[isSamePage ? "replaceState" : "pushState"].call(history, state, title, url);
};

/**
 * Return the tab's storage, if the browser allows it. In a frame on another site it may not, and a
 * reload then forgets the uploads.
 */
function storage() {
  try {
    return sessionStorage;
  } catch {
    return null;
  }
}

export default function ({ data: { secret, isNew, isWaiting }, setStateValue }) {
  const held = storage()?.getItem(SECRET) ?? "";
  if (isNew && (isWaiting || (held && held !== secret))) setStateValue("held", held);
  else if (secret) storage()?.setItem(SECRET, secret);
  else storage()?.removeItem(SECRET);
}
