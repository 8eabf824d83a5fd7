// Streamlit adds a history entry for every change to the query, which would trap the Back button
// behind each slider move. A change within one page replaces the entry instead.
history.pushState = (state, title, url) => {
  const isSamePage = new URL(url, location.href).pathname === location.pathname;
  History.prototype[isSamePage ? "replaceState" : "pushState"].call(history, state, title, url);
};
