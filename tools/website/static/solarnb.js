// A page that is opened from a disk may run the scripts beside it, but may not read or save any other file.
if (location.protocol === "file:") {
  // So the search lists its pages without quoting them,
  DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

  // and each download has a twin: a script that calls saveText with its content.
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".page-links a[download]");
    if (link) {
      event.preventDefault();
      const twin = document.createElement("script");
      twin.src = `${link.href}.js`;
      document.head.append(twin);
    }
  });
}

function saveText(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
}
