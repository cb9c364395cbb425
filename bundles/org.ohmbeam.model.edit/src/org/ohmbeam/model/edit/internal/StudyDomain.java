package org.ohmbeam.model.edit.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.ohmbeam.core.Content;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.study.FileLink;
import org.ohmbeam.model.study.Study;
import org.ohmbeam.workflow.internal.Engine;

/**
 * The EMF editing domain of one study. It gives commands the engine's knowledge of methods and
 * files.
 */
final class StudyDomain extends AdapterFactoryEditingDomain {
  private final Engine engine;
  private final Path file;

  StudyDomain(CommandStack stack, Engine engine, Path file) {
    super(new StudyItemProviders(), stack);
    this.engine = engine;
    this.file = file;
  }

  /** The domain of an object. Throws {@link InputException} if it is not part of an open study. */
  static StudyDomain of(EObject object) {
    if (getEditingDomainFor(object) instanceof StudyDomain domain) {
      return domain;
    }
    throw new InputException("this " + object.eClass().getName() + " is not part of an open study");
  }

  /** The study that is being edited; empty if its file could not be read. */
  Optional<Study> study() {
    return getResourceSet().getResources().stream()
        .findFirst()
        .map(resource -> (Study) resource.getContents().get(0));
  }

  void setStudy(Optional<Study> study) {
    getResourceSet().getResources().clear();
    study.ifPresent(next -> getResourceSet().getResources().add(next.eResource()));
  }

  Names names() {
    return new Names(study().orElseThrow(), engine.catalogue().references());
  }

  /** What a linked file holds; empty if it cannot be read, which validation reports. */
  Optional<Content> content(FileLink link) {
    try {
      return Optional.of(engine.content(Links.of(link, file)));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  void execute(Command command) {
    getCommandStack().execute(command);
  }
}
